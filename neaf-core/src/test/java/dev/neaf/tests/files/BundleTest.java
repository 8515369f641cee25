package dev.neaf.tests.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.App;
import dev.neaf.Assets;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BundleTest {
    private static final String BUNDLE = """
            @@ /main.html view=template

            Grüße, {{name}}

            @@   /css/site.css
              a { color: red }
            @@ -1,2 +1,2 @@
            @@ /icon format=base64 type=png
            iVBO
            RwD/
            @@ /feed type=application/atom+xml
            <feed/>
            @@ /odd.txt colour=blue
            skipped
            @@ /LICENSE""";

    static Stream<byte[]> savedFiles() {
        String windows = "\uFEFF" + BUNDLE.replace("\n", "\r\n");
        return Stream.of(
                ("A preamble.\n" + BUNDLE).getBytes(UTF_8), windows.getBytes(UTF_8), windows.getBytes(UTF_16LE));
    }

    private static App load(String text) {
        return App.create().bundle(Assets.memory(text.getBytes(UTF_8), "txt"));
    }

    @ParameterizedTest
    @MethodSource("savedFiles")
    void readsTheSameHoweverItWasSaved(byte[] file) {
        App app = App.create().bundle(Assets.memory(file, "txt"));
        app.get("/", request -> Reply.of("name", "Ada").template("main.html"));
        TestClient client = app.test();
        assertThat(client.get("/").text()).isEqualTo("Grüße, Ada");
        assertThat(client.get("/css/site.css").text()).isEqualTo("  a { color: red }\n@@ -1,2 +1,2 @@");
        assertThat(client.get("/icon").bytes()).containsExactly(0x89, 'P', 'N', 'G', 0, 0xFF);
        assertThat(Stream.of("/css/site.css", "/icon", "/feed", "/LICENSE")
                        .map(path -> client.get(path).header("Content-Type").orElseThrow()))
                .containsExactly(
                        "text/css; charset=utf-8", "image/png", "application/atom+xml", "text/plain; charset=utf-8");
        assertThat(List.of(
                        client.get("/main.html").status(),
                        client.get("/odd.txt").status()))
                .containsOnly(404);
    }

    @ParameterizedTest
    @CsvSource({
        "@@ /b format=base64, not valid base64",
        "@@ /b format=hex, only format is base64",
        "@@ /a, /a a second time"
    })
    void aFaultNamesItsLine(String heading, String message) {
        assertThatIllegalStateException()
                .isThrownBy(() -> load("@@ /a\nfine\n" + heading + "\n!!").test())
                .withMessageContainingAll(message, "line 3");
    }

    @ParameterizedTest
    @CsvSource({"production, old, 200", "development, new, 404"})
    void onlyDevelopmentShowsEdits(String env, String expected, int removed, @TempDir Path folder) throws IOException {
        String text = "@@ /page view=template\nold {{>part}}\n@@ /part view=template\nold\n@@ /a.css\nold\n";
        Path file = Files.writeString(folder.resolve("site.txt"), text + "@@ /b.css\n");
        App app = App.create().bundle(Assets.of(file)).set("env", env);
        app.get("/", request -> Reply.of().template("page"));
        try (TestClient client = app.test()) {
            assertThat(client.get("/").text()).isEqualTo("old old");
            Files.writeString(file, text.replace("old", "new"));

            assertThat(client.get("/").text()).isEqualTo(expected + " " + expected);
            assertThat(client.get("/a.css").text()).isEqualTo(expected);
            assertThat(client.get("/b.css").status()).isEqualTo(removed);
        }
    }

    @Test
    void aBrokenEditShowsItsLineUntilItIsMended(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("site.txt"), "@@ /a.css\nold");
        try (TestClient client =
                App.create().set("env", "development").bundle(Assets.of(file)).test()) {
            Files.writeString(file, "@@ /a.css\n@@ /a.css");
            assertThat(client.get("/a.css").text()).contains("500", "a second time at line 2");
            Files.writeString(file, "@@ /a.css\nmended");
            assertThat(client.get("/a.css").text()).isEqualTo("mended");
        }
    }

    @Property(tries = 25, seed = "1")
    void anyBytesSurviveBase64(@ForAll byte[] content) {
        App app = load("@@ /file format=base64\n" + Base64.getMimeEncoder().encodeToString(content) + "\n@@ /next\nx");
        try (TestClient client = app.test()) {
            assertThat(client.get("/file").bytes()).isEqualTo(content);
        }
    }
}
