package dev.neaf.tests.pipeline;

import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Hook;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** The order of the phases, and what each can change. */
class HooksTest {
    private final App app = App.create();
    private final List<String> trace = new CopyOnWriteArrayList<>();

    private Hook noting(String name) {
        return req -> trace.add(name);
    }

    @Test
    void phasesRunInwardsAndThenOutwards() {
        for (String path : List.of("/a", "/")) {
            app.preLogic(noting("logic" + path)).path(path);
            app.preContent(noting("content" + path)).path(path);
            app.preRender(noting("render" + path)).path(path);
            app.preReply(noting("reply" + path)).path(path);
            app.preCleanup(noting("cleanup" + path)).path(path);
        }
        app.preLogic(noting("prepended")).path("/a").prepend();
        app.preRoute(noting("route"));
        app.get("/a", req -> Reply.of());
        app.test().get("/a");

        assertThat(String.join(" ", trace))
                .isEqualTo("route logic/ prepended logic/a content/ content/a render/ render/a"
                        + " reply/a reply/ cleanup/a cleanup/");
    }

    @Test
    void aFailingPreContentHookStopsNeitherTheNextNorTheReply() {
        app.preContent(req -> {
            throw new HttpError(403);
        });
        app.preContent(req ->
                req.response().setReply(req.response().reply().orElseThrow().with("b", 2)));
        app.get("/", req -> Reply.of("a", 1));

        assertThat(app.test().get("/").text()).isEqualTo("{\"a\":1,\"b\":2}");
    }

    @Test
    void preReplySeesAndEditsTheHeadersOfHandlerAndReply() {
        app.get("/", req -> {
            req.response().setHeader("X-A", "1").addHeader("x-a", "2").setHeader("X-B", "1");
            return Reply.of().header("X-A", "3");
        });
        app.preReply(req -> req.response()
                .removeHeader("x-b")
                .setHeader("X-Seen", String.join("", req.response().headers("X-A"))));
        TestResponse response = app.test().get("/");

        assertThat(response.header("X-Seen")).hasValue("123");
        assertThat(response.header("X-B")).isEmpty();
    }

    @Test
    void aRefusalInPreRouteIsSeenByPreReplyAlone() {
        app.preRoute(req -> {
            throw new HttpError(503);
        });
        app.preContent(noting("content"));
        app.preReply(req -> trace.add("reply " + req.response().status()));
        app.get("/", req -> Reply.of());

        assertThat(app.test().get("/").status()).isEqualTo(503);
        assertThat(trace).containsExactly("reply 503");
    }

    @Test
    void aNullDefaultIsAValueAndAnExclusionLeavesOneOut() {
        app.defaults(Reply.of("menu", "main")).exclude("/bare");
        app.defaults(Reply.of("menu", null)).path("/null");
        app.get("/:page", req -> Reply.of());

        assertThat(List.of("/other", "/null", "/bare"))
                .map(path -> app.test().get(path).text())
                .containsExactly("{\"menu\":\"main\"}", "{\"menu\":null}", "{}");
    }

    @Test
    void aRoutesCacheTimeCoversOnlySuccessesAndAtMostAYear() {
        app.route("/", req -> Reply.of().status(req.isPost() ? 201 : 200)).cacheFor(Duration.ofDays(1000));
        TestClient client = app.test();
        Instant expires =
                RFC_1123_DATE_TIME.parse(client.get("/").header("Expires").orElseThrow(), Instant::from);

        assertThat(Duration.between(Instant.now(), expires).toDays()).isBetween(364L, 365L);
        assertThat(client.post("/", Map.of()).header("Expires")).isEmpty();
    }

    @Test
    void errorHandlersAlsoAnswerRefusedInputAndFailedViews() {
        app.error((req, error) -> Reply.text("mine " + error.status()));
        app.patch("/", req -> Reply.text(req.body().text())).bodyLimit(2);
        app.get("/", req -> Reply.of().template("absent"));
        TestClient client = app.test();

        assertThat(List.of(new byte[] {(byte) 0xFF}, new byte[] {'a', 'b', 'c'}))
                .map(body -> client.request("PATCH", "/").body(body).send().text())
                .containsExactly("mine 400", "mine 413");
        assertThat(client.post("/", Map.of()).text()).isEqualTo("mine 405");
        assertThat(client.get("/").text()).isEqualTo("mine 500");
    }
}
