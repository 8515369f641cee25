package dev.neaf.tests.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.App;
import dev.neaf.Assets;
import dev.neaf.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the fuzzer's checks without Jazzer: on its seeds, and on each input that once broke something. */
class FindingsTest {
    @ParameterizedTest
    @EnumSource
    void theSeedsPass(Parser parser) {
        parser.seeds.forEach(seed -> Fuzzer.fuzzerTestOneInput(parser.tagged(seed)));
    }

    @Test
    void aQuotationCanFinishAnEscape() {
        assertThat(Rule.text("\\x4\\Qa.\\E+").accepts("J..")).isTrue();
        assertThat(Rule.text("\\p\\QL}\\E").accepts("é}")).isTrue();
        assertThat(Rule.text("\\p\\QL}\\E").accepts("1}")).isFalse();
    }

    @Test
    void aMalformedTypeStopsStartUpRatherThanEachRequest() {
        Assets bundle = Assets.memory("@@ /a.txt type=text/\0\ntext".getBytes(UTF_8), "txt");
        assertThatIllegalStateException()
                .isThrownBy(() -> App.create().bundle(bundle).test())
                .withMessageContainingAll("line 1", "malformed");

        App app = App.create();
        app.serve("/a", Assets.memory(new byte[1], "text/\0"));
        assertThatIllegalStateException().isThrownBy(app::test).withMessageContainingAll("Assets.memory", "malformed");
    }
}
