package dev.neaf.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.Rule;
import dev.neaf.TestClient;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TopicsTest {
    /** Counts how often it is written as JSON. */
    public static final class Counted {
        private final AtomicInteger reads = new AtomicInteger();

        public int getReads() {
            return reads.incrementAndGet();
        }
    }

    private final App app = App.create();
    private final BlockingQueue<String> closes = new LinkedBlockingQueue<>();

    TopicsTest() {
        app.events(
                "/events",
                req -> Reply.events(
                        stream -> stream.subscribe("a").subscribe("a").onClose(() -> closes.add("events"))));
        app.webSocket(
                "/socket",
                req -> Reply.webSocket(socket -> socket.subscribe("a")
                        .onClose((code, reason) -> closes.add(code + " " + reason))
                        .onText(
                                Rule.text(),
                                topic ->
                                        socket.unsubscribe("a").subscribe(topic).send("moved"))));
    }

    @Test
    void aMessageReachesEachSubscriberOnceAndIsEncodedOnce() {
        try (TestClient client = app.test()) {
            TestClient.Events events = client.request("GET", "/events").events();
            TestClient.Socket socket = client.request("GET", "/socket").webSocket();

            app.publish("b", "for nobody");
            app.publish("a", new Counted());
            app.publish("a", "two\nlines");

            assertThat(events.next()).contains(Map.of("data", "{\"reads\":1}"));
            assertThat(events.next()).contains(Map.of("data", "two\nlines"));
            assertThat(socket.text()).isEqualTo("{\"reads\":1}");
            assertThat(socket.text()).isEqualTo("two\nlines");
        }
    }

    @Test
    void unsubscribingStopsATopic() {
        try (TestClient.Socket socket = app.test().request("GET", "/socket").webSocket()) {
            socket.send("b");
            assertThat(socket.text()).isEqualTo("moved");

            app.publish("a", "old");
            app.publish("b", "new");

            assertThat(socket.text()).isEqualTo("new");
        }
    }

    @Test
    void eachPublishersMessagesKeepTheirOrder() {
        try (TestClient.Socket socket = app.test().request("GET", "/socket").webSocket()) {
            for (String name : List.of("p", "q", "r")) {
                new Thread(() -> {
                            for (int i = 1; i <= 1000; i++) {
                                app.publish("a", name + i + " ".repeat(100));
                            }
                        })
                        .start();
            }
            Map<String, Integer> counts = new HashMap<>();
            for (int i = 0; i < 3000; i++) {
                String text = socket.text().strip();
                String name = text.substring(0, 1);
                assertThat(text).isEqualTo(name + counts.merge(name, 1, Integer::sum));
            }
        }
    }

    @Test
    void clientsThatStopReadingAreDroppedAndTheRestCarryOn() throws InterruptedException {
        app.set("limits.unsent", "100KiB");
        try (TestClient client = app.test()) {
            client.request("GET", "/events").events();
            client.request("GET", "/socket").webSocket();
            TestClient.Socket reader = client.request("GET", "/socket").webSocket();

            for (int i = 0; i < 30; i++) {
                app.publish("a", "x".repeat(10_000));
                assertThat(reader.text()).hasSize(10_000);
            }

            assertThat(List.of(closes.take(), closes.take()))
                    .contains("events")
                    .anyMatch(line -> line.startsWith("1006 ") && line.contains("limits.unsent"));
        }
    }

    @Test
    void idleConnectionsHoldNoWorker() {
        app.set("workers", 1);
        try (TestClient client = app.test()) {
            List<TestClient.Socket> sockets = new ArrayList<>();
            List<TestClient.Events> streams = new ArrayList<>();
            for (int i = 0; i < 50; i++) {
                sockets.add(client.request("GET", "/socket").webSocket());
                streams.add(client.request("GET", "/events").events());
            }

            app.publish("a", "all");

            assertThat(sockets).allMatch(socket -> socket.text().equals("all"));
            assertThat(streams).allMatch(events -> events.next().isPresent());
        }
        assertThat(closes).hasSize(100);
    }

    @Test
    void theSettingPicksABroker() {
        app.set("topics.broker", "loop:one");

        try (TestClient.Socket socket = app.test().request("GET", "/socket").webSocket()) {
            app.publish("a", List.of(1));
            assertThat(socket.text()).isEqualTo("loop:one [1]");
        }
    }

    @Test
    void aMissingOrBrokenBrokerFailsAtStartUpWithoutItsPassword() {
        assertThatIllegalStateException()
                .isThrownBy(App.create().set("topics.broker", "nothing://ada:hunter2@localhost")::test)
                .withMessageContainingAll("topics.broker", "nothing:", "dependency")
                .withMessageNotContaining("hunter2");
        assertThatIllegalStateException()
                .isThrownBy(App.create().set("topics.broker", "loop:hunter2@down")::test)
                .withMessageContainingAll("topics.broker", "Nobody answers")
                .withMessageNotContaining("hunter2");
    }
}
