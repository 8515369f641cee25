package dev.neaf.tests.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.App;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.Route;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import java.util.function.Consumer;

/** An app with one route at {@code /}, whose reading of the request each test chooses. */
final class Probe implements AutoCloseable {
    static final String FORM = "application/x-www-form-urlencoded";
    static final String MULTIPART = "multipart/form-data; boundary=XbX";

    private final TestClient client;
    private volatile Reader reader = req -> "";
    private volatile Object result;

    interface Reader {
        Object read(Request request) throws Exception;
    }

    Probe() {
        this(App.create(), route -> {});
    }

    Probe(App app) {
        this(app, route -> {});
    }

    Probe(App app, Consumer<Route> options) {
        options.accept(app.any("/", req -> {
            result = reader.read(req);
            return Reply.empty();
        }));
        app.onError((req, crash) -> result = crash);
        app.error((req, error) -> {
            if (error.status() != 500) {
                result = error.getMessage();
            }
            return Reply.empty();
        });
        client = app.test();
    }

    TestClient.Call get(String target) {
        return request("GET", target);
    }

    TestClient.Call request(String method, String target) {
        return client.request(method, target);
    }

    TestClient.Call post(String type, byte[] body) {
        TestClient.Call call = client.request("POST", "/").body(body);
        return type.isEmpty() ? call : call.header("Content-Type", type);
    }

    TestClient.Call post(String type, String body) {
        return post(type, body.getBytes(UTF_8));
    }

    /** Returns what the reader gave, the message of an {@link HttpError}, which starts with its status, or a crash. */
    Object read(TestClient.Call call, Reader how) {
        respond(call, how);
        return result;
    }

    String text(TestClient.Call call, Reader how) {
        return String.valueOf(read(call, how));
    }

    TestResponse respond(TestClient.Call call, Reader how) {
        reader = how;
        result = null;
        return call.send();
    }

    @Override
    public void close() {
        client.close();
    }
}
