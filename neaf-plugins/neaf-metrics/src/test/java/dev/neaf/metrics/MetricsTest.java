package dev.neaf.metrics;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private final App app = App.create();
    private final BlockingQueue<List<Timing>> batches = new LinkedBlockingQueue<>();

    MetricsTest() {
        app.get("/books/:id", req -> Reply.of());
    }

    @Test
    void labelsComeFromTheAppWhateverClientsSend() {
        try (TestClient client = app.set("plugins.metrics.path", "/stats").test()) {
            for (int i = 0; i < 20; i++) {
                client.get("/books/" + i);
                client.get("/absent-" + i);
                client.request("ODD" + i, "/books/1").send();
                client.get("/%FF" + i);
            }
            assertThat(client.get("/stats")
                            .text()
                            .lines()
                            .filter(line -> line.startsWith("neaf_request_seconds_count")))
                    .containsExactlyInAnyOrder(
                            "neaf_request_seconds_count{method=\"GET\",route=\"/books/:id\",status=\"200\"} 20",
                            "neaf_request_seconds_count{method=\"GET\",route=\"none\",status=\"404\"} 20",
                            "neaf_request_seconds_count{method=\"GET\",route=\"none\",status=\"400\"} 20",
                            "neaf_request_seconds_count{method=\"OTHER\",route=\"none\",status=\"405\"} 20");
        }
    }

    @Test
    void ownMetersAndOtherRegistriesTakePart() {
        SimpleMeterRegistry other = new SimpleMeterRegistry();
        Metrics metrics = new Metrics().reportTo(other);
        try (TestClient client = app.install(metrics).test()) {
            metrics.registry().counter("loans").increment();
            client.get("/books/1");
            assertThat(other.get("neaf.handler")
                            .tag("route", "/books/:id")
                            .timer()
                            .count())
                    .isEqualTo(1);
            assertThat(client.get("/metrics").text()).contains("loans_total 1", "neaf_handler_seconds_bucket");
        }
    }

    @Test
    void batchesGoWhenFullAndWhenTheAppStops() throws InterruptedException {
        try (TestClient client = app.install(new Metrics().onBatch(2, Duration.ofHours(1), batches::add))
                .test()) {
            List.of("/books/1", "/none", "/books/2").forEach(client::get);
            List<Timing> full = batches.poll(30, SECONDS);
            assertThat(full).extracting(Timing::status).containsExactly(200, 404);
            assertThat(full.get(0).handler())
                    .isPositive()
                    .isLessThanOrEqualTo(full.get(0).total());
            assertThat(full.get(1).handler()).isZero();
        }
        assertThat(batches.poll()).extracting(Timing::route).containsExactly("/books/:id");
    }

    @Test
    void aBatchThatIsNotFullGoesAfterItsDelay() throws InterruptedException {
        try (TestClient client = app.install(new Metrics().onBatch(100, Duration.ofMillis(20), batches::add))
                .test()) {
            client.get("/books/1");
            assertThat(batches.poll(30, SECONDS)).hasSize(1);
        }
    }
}
