package dev.neaf.tests.fuzzing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Assets;
import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.Rule;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Whatever a client sends, nothing crashes, and what Neaf makes of it reads back the same. */
final class Requests {
    private static final String FILE = "0123456789".repeat(200);
    private static final List<String> HEADERS = List.of(
            "Cookie",
            "Accept",
            "Accept-Encoding",
            "Forwarded",
            "X-Forwarded-For",
            "X-Forwarded-Host",
            "X-Forwarded-Port",
            "Host",
            "Authorization",
            "Range",
            "If-Range",
            "If-Match",
            "If-None-Match",
            "If-Modified-Since",
            "If-Unmodified-Since");
    private static final Form<?> FORM = Form.of(
            Field.of("a", Rule.list(Rule.text())).optional(),
            Field.of("n", Rule.integer()).optional(),
            Field.of("home", Rule.object(Form.of(Field.of("zip", Rule.integer()))))
                    .optional());

    private static final AtomicReference<Throwable> crash = new AtomicReference<>();
    private static final TestClient client = app("x-forwarded").test();
    private static final TestClient behindForwarded = app("forwarded").test();

    private Requests() {}

    private static App app(String proxyHeaders) {
        App app = App.create().set("proxies.trusted", "127.0.0.1").set("proxies.headers", proxyHeaders);
        app.set("sessions.store", "cookie").set("sessions.keys", "ab".repeat(32));
        app.onError((req, thrown) -> crash.set(thrown));
        app.preLogic(req -> {
                    throw new HttpError(403);
                })
                .path("/admin");
        app.get("/admin/>rest", req -> {
            throw new AssertionError("The guard was passed");
        });
        app.get("/{:a}-{*b}.?c", req -> Reply.text(req.link(Map.of())));
        app.get("/>rest", req -> Reply.text(req.link(Map.of())));
        app.any("/read", Requests::readAll);
        app.serve("/files/a.txt", Assets.memory(FILE.getBytes(ISO_8859_1), "txt"));
        return app;
    }

    private static Reply readAll(Request req) {
        List<Supplier<Object>> reads = List.of(
                req::dump,
                () -> req.cookie("a", ".*"),
                () -> req.session().get("a", String.class),
                () -> req.accepts("text/html;level=1", "application/json"),
                () -> req.origin().basic(".*"),
                () -> assertThat(req.origin().address()).matches("[0-9a-f.:]+"),
                () -> assertThat(req.origin().base()).matches("https?://([-\\w.~]+|\\[[0-9a-f.:]+])(:\\d+)?"),
                () -> req.body().text(),
                () -> req.body().json(Object.class),
                () -> req.form(FORM).errors(),
                () -> req.body().uploads("a").stream()
                        .map(file -> assertThat(file.fileName()).doesNotContain("/", "\\") + file.text())
                        .toList());
        for (Supplier<Object> read : reads) {
            try {
                var unused = read.get();
            } catch (HttpError refusal) {
                assertThat(refusal.status()).isBetween(400, 499);
            }
        }
        return Reply.text(FILE);
    }

    /** A page's link to itself leads to the same link. */
    static void path(String target, String unused) {
        TestResponse response = send(client.request("GET", target));
        if (response.status() == 200 && !response.text().equals(FILE)) {
            String link = response.text();
            assertThat(link.split("\\?", 2)[0] + "/")
                    .doesNotContain("/./", "/../")
                    .doesNotStartWith("///");
            TestResponse again = send(client.request("GET", link));
            if (again.status() != 414) {
                assertThat(again.text()).isEqualTo(link);
            }
        }
    }

    static void query(String query, String unused) {
        send(client.request("GET", "/read?" + query));
        path("/?" + query, "");
    }

    static void headers(String name, String value) {
        String header = HEADERS.contains(name) ? name : HEADERS.get(Math.floorMod(name.hashCode(), HEADERS.size()));
        TestClient to = header.equals("Forwarded") ? behindForwarded : client;
        send(to.request("GET", "/read").header(header, oneLine(value)));
        TestResponse file = send(to.request("GET", "/files/a.txt").header(header, oneLine(value)));
        if (file.status() == 206) {
            String[] range = file.header("Content-Range").orElseThrow().split("[ /-]", -1);
            assertThat(file.text())
                    .isEqualTo(FILE.substring(Integer.parseInt(range[1]), Integer.parseInt(range[2]) + 1));
        }
    }

    static void body(String type, String body) {
        send(client.request("POST", "/read")
                .header("Content-Type", oneLine(type))
                .body(body.getBytes(ISO_8859_1)));
    }

    private static String oneLine(String text) {
        return text.replace('\r', ' ').replace('\n', ' ');
    }

    private static TestResponse send(TestClient.Call call) {
        TestResponse response = call.send();
        if (response.status() >= 500) {
            throw new AssertionError("Status " + response.status(), crash.get());
        }
        return response;
    }
}
