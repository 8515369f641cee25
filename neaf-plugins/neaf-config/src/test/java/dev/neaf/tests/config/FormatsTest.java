package dev.neaf.tests.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.App;
import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
    @TempDir
    Path folder;

    /** Saves a file as Windows would. */
    private Config with(String file, String text) throws IOException {
        Files.writeString(folder.resolve(file), text.replace("\n", "\r\n"), UTF_16);
        return App.create("--config", folder.toString()).config();
    }

    @Test
    void yamlAndTomlMergeWithEachOther() throws IOException {
        with("config.yml", """
                site:
                  langs: [en, fi]
                  size: 20
                  open: true
                  motd: |
                    größe
                """);
        Config site = with("production.toml", """
                [site]
                "-langs" = ["en"]
                "+langs" = ["sv"]
                since = 2031-04-09
                share = 0.25
                """).section("site");

        assertThat(site.get(Field.of("langs", Rule.list(Rule.text())))).containsExactly("fi", "sv");
        assertThat(site.get(Field.of("size", Rule.integer()))).isEqualTo(20);
        assertThat(site.get(Field.of("open", Rule.bool()))).isTrue();
        assertThat(site.get(Field.of("motd", Rule.text()))).isEqualTo("größe\n");
        assertThat(site.get(Field.of("since", Rule.date()))).isEqualTo(LocalDate.of(2031, 4, 9));
        assertThat(site.get(Field.of("share", Rule.decimal()))).isEqualByComparingTo("0.25");
    }

    @ParameterizedTest
    @CsvSource({"007", "1.10", "1.5", "no", "0x1F", "1e3", "True", "12345678901234567890123", "${HOME}"})
    void aYamlScalarKeepsItsSpelling(String scalar) throws IOException {
        assertThat(with("config.yaml", "404: " + scalar).get(Field.of("404", Rule.text())))
                .isEqualTo(scalar);
    }

    @Test
    void yamlAnchorsAndMergeKeysWork() throws IOException {
        Config config = with("config.yaml", "a: &usual {size: 1, name: x}\nb:\n  <<: *usual\n  size: 2\n");

        assertThat(config.get(Field.of("b.size", Rule.integer()))).isEqualTo(2);
        assertThat(config.get(Field.of("b.name", Rule.text()))).isEqualTo("x");
    }

    @ParameterizedTest
    @CsvSource({"config.yaml", "config.toml"})
    void aFileOfCommentsIsEmpty(String file) throws IOException {
        assertThat(with(file, "# nothing yet\n").keys()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    config.yaml | a: 1;b: hunter2: x
                    config.yaml | a: 1;a: hunter2
                    config.yaml | a: 1;b: *hunter2
                    config.yaml | a: 1;b: !hunter2
                    config.yaml | a: 1;b: &hunter2 [*hunter2]
                    config.yaml | a: 1;---;b: hunter2
                    config.yaml | ;- hunter2
                    config.toml | a = 1;b = hunter2
                    config.toml | a = 1;a = "hunter2"
                    """)
    void aMalformedFileNamesTheLineAndShowsNoValue(String file, String lines) throws IOException {
        assertThatIllegalStateException()
                .isThrownBy(with(file, lines.replace(';', '\n'))::keys)
                .withMessageContainingAll(file, "line 2")
                .withMessageNotContaining("hunter2");
    }
}
