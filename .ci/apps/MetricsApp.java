package app;

import dev.neaf.*;
import dev.neaf.metrics.Metrics;

public class MetricsApp {
    public static void main(String[] args) {
        App measured = App.create().install(new Metrics());
        measured.get("/books/:id", req -> Reply.of());

        App app = App.create(args);
        app.get("/", req -> {
            try (TestClient client = measured.test()) {
                client.get("/books/7");
                return Reply.text(client.get("/metrics").text());
            }
        });
        app.run();
    }
}
