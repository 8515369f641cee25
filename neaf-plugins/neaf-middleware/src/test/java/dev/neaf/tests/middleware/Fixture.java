package dev.neaf.tests.middleware;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import org.junit.jupiter.api.AfterEach;

/** An app with a page, a crash and a webhook, which is frozen by the first request. */
abstract class Fixture {
    final App app = App.create();
    private TestClient client;

    Fixture() {
        app.any("/page", request -> Reply.text("page")).nonBlocking();
        app.any("/hook", request -> Reply.text("hook"));
        app.get("/crash", request -> {
            throw new IllegalStateException("on purpose");
        });
    }

    TestClient client() {
        if (client == null) {
            client = app.test();
        }
        return client;
    }

    /** Sends a request such as {@code "GET /page"}, with headers as names and values in turn. */
    TestResponse send(String request, String... headers) {
        return call(request, headers).send();
    }

    TestClient.Call call(String request, String... headers) {
        String[] parts = request.split(" ", 2);
        TestClient.Call call = client().request(parts[0], parts[1]);
        for (int i = 0; i < headers.length; i += 2) {
            call.header(headers[i], headers[i + 1]);
        }
        return call;
    }

    @AfterEach
    void close() {
        if (client != null) {
            client.close();
        }
    }
}
