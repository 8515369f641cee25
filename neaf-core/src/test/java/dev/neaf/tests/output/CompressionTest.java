package dev.neaf.tests.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
    private static final String LONG = "word ".repeat(1000);

    private final App app = App.create();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gzip                       | gzip
            GZip                       | gzip
            x-gzip                     | gzip
            deflate                    | deflate
            br, deflate, gzip          | gzip
            gzip;q=0.5, deflate; q=0.6 | deflate
            *                          | gzip
            gzip;q=0, *                | deflate
            gzip;q=0, identity         |
            gzip;q=0.2, identity;q=0.9 |
            *;q=0                      |
            br                         |
            gzip;q=NaN                 |
            gzip;q=                    |
            ,;,                        |
            """)
    void theCodingFollowsTheWeights(String accepted, String coding) throws IOException {
        app.get("/", req -> Reply.text(LONG));

        TestResponse response = app.test()
                .request("GET", "/")
                .header("Accept-Encoding", accepted)
                .send();

        assertThat(response.header("Content-Encoding")).isEqualTo(Optional.ofNullable(coding));
        assertThat(response.header("Vary")).contains("Accept-Encoding");
        assertThat(response.header("Content-Length")).contains(String.valueOf(response.bytes().length));
        assertThat(decoded(response)).isEqualTo(LONG);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "deflate"})
    void everyKindOfContentDecodes(String coding) throws IOException {
        String text = new Random(1).ints(40_000).mapToObj(Integer::toString).collect(Collectors.joining(","));
        byte[] bytes = text.getBytes(UTF_8);
        String length = String.valueOf(bytes.length);
        app.get("/bytes", req -> Reply.text(text)).nonBlocking();
        app.get("/writer", req -> Reply.stream("text/csv", out -> out.write(bytes)));
        app.get(
                "/sized",
                req -> Reply.stream("text/csv", out -> out.write(bytes)).header("Content-Length", length));
        app.get(
                "/source",
                req -> Reply.pipe("text/csv", () -> new ByteArrayInputStream(bytes))
                        .header("Content-Length", length));

        for (String path : List.of("/bytes", "/writer", "/sized", "/source")) {
            TestResponse get = app.test()
                    .request("GET", path)
                    .header("Accept-Encoding", coding)
                    .send();
            TestResponse head = app.test()
                    .request("HEAD", path)
                    .header("Accept-Encoding", coding)
                    .send();
            assertThat(get.header("Content-Encoding")).as(path).contains(coding);
            assertThat(get.header("Content-Length")).isNotEqualTo(Optional.of(length));
            assertThat(decoded(get)).isEqualTo(text);
            for (String name : List.of("Content-Encoding", "Content-Length", "Content-Type", "Vary")) {
                assertThat(head.header(name)).as(path + " " + name).isEqualTo(get.header(name));
            }
        }
    }

    @Test
    void aFlushPassesThrough() throws IOException {
        CountDownLatch seen = new CountDownLatch(1);
        app.get(
                "/",
                req -> Reply.stream("text/plain", out -> {
                    out.write("first".getBytes(UTF_8));
                    out.flush();
                    seen.await();
                    out.write("second".getBytes(UTF_8));
                }));

        try (InputStream in = new GZIPInputStream(gzip("/").stream())) {
            assertThat(in.readNBytes(5)).asString(UTF_8).isEqualTo("first");
            seen.countDown();
            assertThat(in.readAllBytes()).asString(UTF_8).isEqualTo("second");
        }
    }

    @Test
    void whatShouldNotBeCompressedIsLeftAlone() {
        app.get("/small", req -> Reply.text("x".repeat(1023)));
        app.get("/image", req -> Reply.text(LONG).type("image/png"));
        app.get("/frozen", req -> Reply.text(LONG).header("Cache-Control", "public, No-Transform"));
        app.get("/by-hand", req -> Reply.text(LONG).type("text/event-stream"));
        app.get("/encoded", req -> Reply.text(LONG).header("Content-Encoding", "br"));

        for (String path : List.of("/small", "/image", "/frozen", "/by-hand")) {
            assertThat(gzip(path).send().headers()).as(path).doesNotContainKeys("Content-Encoding", "Vary");
        }
        assertThat(gzip("/encoded").send().header("Content-Encoding")).contains("br");
        assertThat(gzip("/encoded").send().text()).isEqualTo(LONG);
    }

    @Test
    void varyKeepsWhatIsThere() {
        app.get("/", req -> Reply.text(LONG).type("image/svg+xml").header("Vary", "Cookie"));

        assertThat(gzip("/").send().header("Vary")).contains("Cookie, Accept-Encoding");
    }

    @Test
    void aMarkedTagStillSatisfiesIfMatch() {
        app.get("/", req -> Reply.text(LONG).header("ETag", "\"v1\""));
        app.put("/", req -> {
            if (!req.header("If-Match", ".*").orElse("").equals("\"v1\"")) {
                throw new HttpError(412);
            }
            return Reply.empty();
        });

        String tag = gzip("/").send().header("ETag").orElseThrow();

        assertThat(tag).isEqualTo("\"v1--gzip\"");
        assertThat(app.test().get("/").header("ETag")).contains("\"v1\"");
        assertThat(app.test().request("PUT", "/").header("If-Match", tag).send().status())
                .isEqualTo(204);
    }

    @ParameterizedTest
    @CsvSource({"10,gzip", "10,identity", "5000,gzip", "5000,identity", "500000,deflate"})
    void aNotModifiedHasTheVaryAndTagOfItsOk(int size, String coding, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "x".repeat(size));
        app.get("/file", req -> Reply.file(file));
        app.get("/own", req -> {
            boolean known = req.header("If-None-Match", ".*").equals(Optional.of("W/\"v1\""));
            return Reply.text(known ? "" : "x".repeat(size))
                    .status(known ? 304 : 200)
                    .header("ETag", "W/\"v1\"");
        });

        for (String path : List.of("/file", "/own")) {
            TestClient.Call call = app.test().request("GET", path).header("Accept-Encoding", coding);
            TestResponse ok = call.send();
            assertRevalidates(ok, call.header("If-None-Match", ok.header("ETag").orElseThrow()));
        }
        TestClient.Call call = app.test().request("GET", "/file").header("Accept-Encoding", coding);
        TestResponse ok = call.send();
        assertRevalidates(
                ok, call.header("If-Modified-Since", ok.header("Last-Modified").orElseThrow()));
    }

    @Test
    void rangesCountPlainBytes(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), LONG);
        app.get("/", req -> Reply.file(file));

        TestResponse whole = gzip("/").send();
        TestResponse part = gzip("/").header("Range", "bytes=0-1999").send();
        TestResponse resumed = gzip("/")
                .header("Range", "bytes=10-")
                .header("If-Range", whole.header("ETag").orElseThrow())
                .send();

        assertThat(whole.header("Accept-Ranges")).isEmpty();
        assertThat(part.status()).isEqualTo(206);
        assertThat(part.header("Content-Encoding")).isEmpty();
        assertThat(part.header("Vary")).isEqualTo(whole.header("Vary"));
        assertThat(part.text()).isEqualTo(LONG.substring(0, 2000));
        assertThat(resumed.status()).isEqualTo(200);
    }

    @Test
    void settingsChooseWhatIsCompressed() {
        app.set("compression.minimum", 4).set("compression.level", 1).set("compression.types", List.of("Font/*"));
        app.get("/font", req -> Reply.text("four").type("font/ttf"));
        app.get("/text", req -> Reply.text(LONG));

        assertThat(gzip("/font").send().header("Content-Encoding")).contains("gzip");
        assertThat(gzip("/text").send().header("Content-Encoding")).isEmpty();
    }

    @Test
    void itCanBeSwitchedOff() {
        app.set("compression.enabled", false).get("/", req -> Reply.text(LONG));

        assertThat(gzip("/").send().headers()).doesNotContainKeys("Content-Encoding", "Vary");
    }

    @Test
    void aBadTypeFailsAtStartUp() {
        app.set("compression.types", List.of("html"));

        assertThatThrownBy(app::test).hasMessageContaining("compression.types").hasMessageContaining("text/*");
    }

    private static void assertRevalidates(TestResponse ok, TestClient.Call call) {
        TestResponse again = call.send();
        assertThat(again.status()).isEqualTo(304);
        assertThat(again.header("ETag")).isEqualTo(ok.header("ETag"));
        assertThat(again.header("Vary")).isEqualTo(ok.header("Vary")).isPresent();
    }

    private TestClient.Call gzip(String path) {
        return app.test().request("GET", path).header("Accept-Encoding", "gzip");
    }

    private static String decoded(TestResponse response) throws IOException {
        InputStream raw = new ByteArrayInputStream(response.bytes());
        try (InputStream in = switch (response.header("Content-Encoding").orElse("")) {
            case "gzip" -> new GZIPInputStream(raw);
            case "deflate" -> new InflaterInputStream(raw);
            default -> raw;
        }) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
