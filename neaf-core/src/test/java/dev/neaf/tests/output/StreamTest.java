package dev.neaf.tests.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamTest {
    private final App app = App.create();
    private final AtomicInteger cleanUps = new AtomicInteger();
    private final AtomicInteger closes = new AtomicInteger();
    private final AtomicLong produced = new AtomicLong();

    StreamTest() {
        app.preCleanup(req -> cleanUps.incrementAndGet());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 16_383, 16_384, 16_385, 32_768, 32_769, 200_000})
    void streamsOfAnySizeArriveWhole(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        Reply writer = Reply.stream("image/png", out -> {
            out.write(bytes);
            out.close();
        });
        Reply source = Reply.pipe("image/png", () -> new ByteArrayInputStream(bytes));
        app.get("/writer", req -> writer).nonBlocking();
        app.get("/source", req -> source).nonBlocking();
        app.get("/writer/sized", req -> writer.header("Content-Length", String.valueOf(size)));
        app.get("/source/sized", req -> source.header("Content-Length", String.valueOf(size)));

        for (String path : List.of("/writer", "/source")) {
            assertThat(app.test().get(path).bytes()).isEqualTo(bytes);
            TestResponse sized = app.test().get(path + "/sized");
            assertThat(sized.bytes()).isEqualTo(bytes);
            assertThat(sized.header("Content-Length")).contains(String.valueOf(size));
        }
        assertThat(cleanUps).hasValue(4);
    }

    @ParameterizedTest
    @CsvSource({"10,9", "10,11", "16384,16385", "32768,32769", "32768,90000", "90000,32768", "0,1"})
    void aWrongLengthNeverLooksComplete(int declared, int actual) {
        app.get(
                "/writer",
                req -> Reply.stream("image/png", out -> {
                            // A PrintStream swallows what it is thrown.
                            PrintStream quiet = new PrintStream(out);
                            quiet.write(new byte[Math.min(declared, actual)]);
                            quiet.flush();
                            quiet.write(new byte[Math.max(0, actual - declared)]);
                            quiet.flush();
                        })
                        .header("Content-Length", String.valueOf(declared)));
        app.get(
                "/source",
                req -> Reply.pipe("image/png", () -> new ByteArrayInputStream(new byte[actual]))
                        .header("Content-Length", String.valueOf(declared)));

        for (String path : List.of("/writer", "/source")) {
            try (Stderr log = new Stderr()) {
                ByteArrayOutputStream received = new ByteArrayOutputStream();
                try (InputStream in = app.test().request("GET", path).stream()) {
                    in.transferTo(received);
                    assertThat(received.toString(UTF_8)).as(path).startsWith("500 ");
                } catch (IOException | UncheckedIOException aborted) {
                    assertThat(received.size()).as(path).isLessThan(Math.max(1, declared));
                }
                assertThat(log.text()).contains("Content-Length");
            }
        }
    }

    @Test
    void aWriterThatThrowsAbortsAndIsLoggedWithTheRequestId() throws IOException {
        CompletableFuture<String> id = new CompletableFuture<>();
        app.get(
                "/",
                req -> Reply.stream("text/plain", out -> {
                    id.complete(req.id());
                    try (out) {
                        out.write("half".getBytes(UTF_8));
                        throw new IllegalStateException("the database fell over");
                    }
                }));

        try (Stderr log = new Stderr();
                InputStream in = app.test().request("GET", "/").stream()) {
            assertThat(in.readNBytes(4)).asString(UTF_8).isEqualTo("half");
            assertThatIOException().isThrownBy(in::read);
            assertThat(log.text()).contains("the database fell over", id.join());
        }
        assertThat(cleanUps).hasValue(1);
    }

    @Test
    void aSourceThatCannotOpenGives500() {
        app.get(
                "/",
                req -> Reply.pipe("image/png", () -> {
                            throw new IOException("secret detail");
                        })
                        .header("ETag", "\"v1\""));

        try (Stderr log = new Stderr()) {
            TestResponse response = app.test().get("/");
            assertThat(response.status()).isEqualTo(500);
            assertThat(response.header("ETag")).isEmpty();
            assertThat(response.text()).doesNotContain("secret");
            assertThat(log.text()).contains("secret detail");
        }
        assertThat(cleanUps).hasValue(1);
    }

    @Test
    void aSourceThatFailsLaterAbortsAndIsClosed() {
        app.get("/", req -> Reply.pipe("image/png", () -> new Zeros(100_000)));

        assertThatThrownBy(() -> app.test().get("/")).isInstanceOf(UncheckedIOException.class);
        assertThat(closes).hasValue(1);
        assertThat(cleanUps).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/writer", "/source"})
    void aLaggingClientHoldsTheStreamBackAndLeavesQuietly(String path) throws IOException {
        endlessRoutes();

        try (Stderr log = new Stderr()) {
            try (InputStream in = app.test().request("GET", path).stream()) {
                in.skipNBytes(1_000_000);
            }
            assertThat(log.text()).isEmpty();
        }
        assertThat(produced.get()).isLessThan(1_200_000);
        assertThat(closes).hasValue(1);
        assertThat(cleanUps).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/writer", "/source", "/bytes"})
    void aClientThatStopsReadingIsDropped(String path) throws Exception {
        CountDownLatch cleanedUp = new CountDownLatch(1);
        app.set("timeouts.idle", "50ms").preCleanup(req -> cleanedUp.countDown());
        app.get("/bytes", req -> Reply.bytes(new byte[1_000_000], "image/png"));
        endlessRoutes();

        try (InputStream in = app.test().request("GET", path).stream()) {
            cleanedUp.await();
            assertThatIOException().isThrownBy(in::readAllBytes);
        }
    }

    @Test
    void laggingClientsOfASourceHoldNoWorker() throws IOException {
        app.set("workers", 2).get("/other", req -> Reply.text("served"));
        endlessRoutes();

        List<InputStream> lagging = new ArrayList<>();
        try (TestClient client = app.test()) {
            for (int i = 0; i < 10; i++) {
                lagging.add(client.request("GET", "/source").stream());
            }
            assertThat(client.get("/other").text()).isEqualTo("served");
            assertThat(lagging.get(0).readNBytes(200_000)).hasSize(200_000);
        }
        assertThat(closes).hasValue(10);
    }

    @Test
    void theStreamIsOfNoUseAfterItsWriterReturned() {
        CompletableFuture<OutputStream> leaked = new CompletableFuture<>();
        app.get("/", req -> Reply.stream("text/plain", leaked::complete));

        assertThat(app.test().get("/").text()).isEmpty();
        assertThatIOException().isThrownBy(() -> leaked.join().write(1));
    }

    private void endlessRoutes() {
        app.get("/source", req -> Reply.pipe("image/png", () -> new Zeros(Long.MAX_VALUE)));
        app.get(
                "/writer",
                req -> Reply.stream("image/png", out -> {
                    try (InputStream in = new Zeros(Long.MAX_VALUE)) {
                        in.transferTo(out);
                    }
                }));
    }

    /** Gives zeros, and fails when it has given enough. */
    private final class Zeros extends InputStream {
        private final long failAfter;

        Zeros(long failAfter) {
            this.failAfter = failAfter;
        }

        @Override
        public int read() throws IOException {
            return read(new byte[1], 0, 1) - 1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (produced.getAndAdd(length) > failAfter) {
                throw new IOException("The disk is gone");
            }
            return length;
        }

        @Override
        public void close() {
            closes.incrementAndGet();
        }
    }
}
