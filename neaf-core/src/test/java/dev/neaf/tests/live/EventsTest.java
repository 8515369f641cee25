package dev.neaf.tests.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.EventStream;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class EventsTest {
    private final App app = App.create();
    private final List<String> trace = new CopyOnWriteArrayList<>();
    private final CompletableFuture<EventStream> opened = new CompletableFuture<>();

    @Test
    void eventsAreFramedAndNeverCompressed() {
        serve(stream -> {
            stream.send("one\r\n two\rthree\n\nevent: forged");
            stream.event(Map.of("é", 1))
                    .name("post")
                    .id("7")
                    .retry(Duration.ofSeconds(2))
                    .send();
            stream.comment("a\ndata: b");
            stream.send("");
            stream.close();
        });

        TestResponse response = call().header("Accept-Encoding", "gzip").send();

        assertThat(response.text()).isEqualTo("""
                data: one
                data:  two
                data: three
                data:\s
                data: event: forged

                event: post
                id: 7
                retry: 2000
                data: {"é":1}

                : a
                : data: b

                data:\s

                """);
        assertThat(response.header("Cache-Control")).contains("no-cache");
        assertThat(response.headers()).doesNotContainKeys("Content-Encoding", "Content-Length");
    }

    @Test
    void theClientReadsFieldsAndSkipsComments() {
        serve(stream -> {
            stream.comment("hello");
            stream.event(" a\n\nb").name("post").id("7").send();
            stream.send("");
            stream.close();
        });

        try (TestClient.Events events = call().events()) {
            assertThat(events.next()).contains(Map.of("data", " a\n\nb", "event", "post", "id", "7"));
            assertThat(events.next()).contains(Map.of("data", ""));
            assertThat(events.next()).isEmpty();
        }
    }

    @Test
    void fieldsThatCouldForgeOthersAreRefused() {
        serve(opened::complete);

        try (TestClient.Events events = call().events()) {
            assertThat(events.response().status()).isEqualTo(200);
            EventStream.Event event = opened.join().event("a");
            assertThatIllegalArgumentException().isThrownBy(() -> event.name("a\ndata: b"));
            assertThatIllegalArgumentException().isThrownBy(() -> event.id("a\rb"));
            assertThatIllegalArgumentException().isThrownBy(() -> event.retry(Duration.ofMillis(-1)));
        }
    }

    @Test
    void theLastEventIdGoesThroughAPattern() {
        serve(stream -> {
            stream.send(stream.lastEventId("\\w+").orElse("none"));
            stream.close();
        });

        assertThat(call().header("Last-Event-ID", "ид7").send().text()).isEqualTo("data: ид7\n\n");
        assertThat(call().header("Last-Event-ID", "a b").send().text()).isEqualTo("data: none\n\n");
        assertThat(call().send().text()).isEqualTo("data: none\n\n");
    }

    @Test
    void closeCallbacksRunOnceInOrderAndBeforeCleanUp() {
        app.preCleanup(req -> trace.add("cleanup"));
        serve(stream -> opened.complete(stream.onClose(() -> {
                    trace.add("first");
                    throw new IllegalStateException("This must not stop the next callback");
                })
                .onClose(() -> trace.add("second"))));

        call().events().close();
        EventStream stream = opened.join();
        stream.close();

        assertThat(trace).containsExactly("first", "second", "cleanup");
        assertThat(stream.isOpen()).isFalse();
        assertThat(stream.send("late")).isFalse();
        assertThat(stream.comment("late")).isFalse();
    }

    @Test
    void anOpenerMayWaitForItsCloseCallbackAndAddAnotherLate() throws IOException {
        app.preCleanup(req -> trace.add("cleanup"));
        serve(stream -> {
            CountDownLatch closed = new CountDownLatch(1);
            stream.onClose(closed::countDown).send("ready");
            closed.await();
            stream.onClose(() -> trace.add("late"));
        });

        try (InputStream in = call().stream()) {
            assertThat(in.readNBytes(11)).asString(UTF_8).isEqualTo("data: ready");
        }

        assertThat(trace).containsExactly("late", "cleanup");
    }

    @Test
    void aQuietStreamGetsComments() throws IOException {
        app.set("timeouts.heartbeat", "10ms");
        serve(stream -> {});

        try (InputStream in = call().stream()) {
            assertThat(in.readNBytes(6)).asString(UTF_8).isEqualTo(":\n\n:\n\n");
        }
    }

    @Test
    void anOpenerThatThrowsAbortsTheStream() {
        serve(stream -> {
            stream.onClose(() -> trace.add("closed"));
            throw new IOException("no feed");
        });

        assertThatThrownBy(call().events()::next).isInstanceOf(UncheckedIOException.class);
        assertThat(trace).containsExactly("closed");
    }

    @Test
    void aClosingStreamThatIsNotReadIsDropped() throws Exception {
        CountDownLatch closed = new CountDownLatch(1);
        app.set("timeouts.close", "20ms");
        serve(stream -> {
            stream.onClose(closed::countDown).send("x".repeat(200_000));
            stream.close();
        });

        try (InputStream in = call().stream()) {
            closed.await();
            assertThatThrownBy(in::readAllBytes).isInstanceOf(IOException.class);
        }
    }

    @Test
    void aRefusalIsAnOrdinaryResponse() {
        app.events("/", req -> {
            throw new HttpError(403, "Members only");
        });

        try (TestClient.Events events = call().events()) {
            assertThat(events.response().status()).isEqualTo(403);
            assertThat(events.response().text()).contains("Members only");
            assertThatThrownBy(events::next).hasMessageContaining("Members only");
        }
    }

    @Test
    void aStreamCanAnswerAPost() {
        app.events("/ask", req -> {
                    String question = req.param("q", "\\w+").orElseThrow();
                    return Reply.events(stream -> stream.send(question));
                })
                .methods("POST");
        try (TestClient.Events events =
                app.test().request("POST", "/ask").field("q", "why").events()) {
            assertThat(events.next().orElseThrow()).containsEntry("data", "why");
        }
    }

    @Test
    void aPageAndItsEventsShareAPath() {
        app.get("/", req -> Reply.text("page"));
        serve(stream -> stream.send("event"));

        try (TestClient client = app.test()) {
            assertThat(client.get("/").text()).isEqualTo("page");
            assertThat(client.request("GET", "/").events().next()).contains(Map.of("data", "event"));
        }
    }

    private void serve(EventStream.Opener opener) {
        app.events("/", req -> Reply.events(opener));
    }

    private TestClient.Call call() {
        return app.test().request("GET", "/");
    }
}
