package dev.neaf.tests.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.TestResponse;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramingTest {
    private final App app = App.create();

    @Test
    void bytesGetTheirTrueLengthWhateverTheAppSays() {
        app.get("/", req -> Reply.text("café").header("Content-Length", "99").header("Transfer-Encoding", "chunked"));

        TestResponse response = app.test().get("/");

        assertThat(response.headers().get("content-length")).containsExactly("5");
        assertThat(response.header("Transfer-Encoding")).isEmpty();
        assertThat(response.text()).isEqualTo("café");
    }

    @Test
    void dateIsNowUnlessTheAppSetsIt() {
        app.get("/now", req -> Reply.text("a"));
        app.get("/own", req -> Reply.text("a").header("Date", "Fri, 01 Jan 2100 00:00:00 GMT"));
        Instant before = Instant.now().minus(Duration.ofSeconds(1));

        String date = app.test().get("/now").header("Date").orElseThrow();

        assertThat(DateTimeFormatter.RFC_1123_DATE_TIME.parse(date, Instant::from))
                .isBetween(before, Instant.now());
        assertThat(app.test().get("/own").header("Date")).contains("Fri, 01 Jan 2100 00:00:00 GMT");
    }

    @Test
    void headHasTheHeadersOfGetAndRunsNothing() {
        AtomicInteger runs = new AtomicInteger();
        app.get("/bytes", req -> Reply.text("twelve bytes"));
        app.get(
                "/writer",
                req -> Reply.stream("image/png", out -> runs.incrementAndGet()).header("Content-Length", "12"));
        app.get(
                "/source",
                req -> Reply.pipe("image/png", () -> {
                            runs.incrementAndGet();
                            return System.in;
                        })
                        .header("Content-Length", "12"));
        app.any("/stated", req -> Reply.text("").header("Content-Length", "12"));
        app.events("/events", req -> Reply.events(stream -> runs.incrementAndGet()));

        for (String path : List.of("/bytes", "/writer", "/source", "/stated")) {
            TestResponse response = app.test().request("HEAD", path).send();
            assertThat(response.header("Content-Length")).as(path).contains("12");
            assertThat(response.bytes()).isEmpty();
        }
        assertThat(app.test().request("HEAD", "/events").send().header("Content-Type"))
                .hasValueSatisfying(type -> assertThat(type).startsWith("text/event-stream"));
        assertThat(runs).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {204, 304})
    void bodilessStatusesSayNothingOfContent(int status) {
        AtomicInteger runs = new AtomicInteger();
        app.get("/bytes", req -> Reply.text("x".repeat(5000)).status(status).header("Content-Length", "5000"));
        app.get(
                "/writer",
                req -> Reply.stream("text/plain", out -> runs.incrementAndGet()).status(status));

        for (String path : List.of("/bytes", "/writer")) {
            TestResponse response = app.test()
                    .request("GET", path)
                    .header("Accept-Encoding", "gzip")
                    .send();
            assertThat(response.status()).isEqualTo(status);
            assertThat(response.bytes()).isEmpty();
            assertThat(response.headers()).doesNotContainKeys("Content-Type", "Content-Length", "Content-Encoding");
        }
        assertThat(runs).hasValue(0);
    }

    @Test
    void resetContentHasAnEmptyBody() {
        app.get("/", req -> Reply.text("ignored").status(205));

        TestResponse response = app.test().get("/");

        assertThat(response.header("Content-Length")).contains("0");
        assertThat(response.bytes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 65_535, 65_536, 65_537, 131_072, 3_000_001})
    void arraysOfAnySizeArriveWhole(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        app.get("/", req -> Reply.bytes(bytes, "image/png")).nonBlocking();

        assertThat(app.test().get("/").bytes()).isEqualTo(bytes);
    }

    @Test
    void aLargeArrayGoesInSlicesSoThatEachHasItsOwnTimeOut() throws IOException {
        app.get("/", req -> Reply.bytes(new byte[1 << 20], "image/png"));

        try (InputStream in = app.test().request("GET", "/").stream()) {
            assertThat(in.read(new byte[1 << 20])).isBetween(1, 64 << 10);
        }
    }
}
