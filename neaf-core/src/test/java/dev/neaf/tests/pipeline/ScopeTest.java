package dev.neaf.tests.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.Halt;
import dev.neaf.HttpError;
import dev.neaf.Key;
import dev.neaf.Reply;
import dev.neaf.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ScopeTest {
    private static final Key<String> USER = Key.of("user");

    private final App app = App.create();
    private final List<String> trace = new ArrayList<>();

    @Test
    void aGuardBelowAPlaceholderRouteGoesByTheRequestsPath() {
        app.preLogic(req -> {
                    throw new HttpError(403);
                })
                .path("/users/root")
                .methods("get");
        app.route("/users/:name", req -> Reply.of());
        assertThat(app.test().get("/users/ann").status()).isEqualTo(200);
        assertThat(app.test().get("/users/r%6fot/").status()).isEqualTo(403);
        assertThat(app.test().request("HEAD", "/users/root").send().status()).isEqualTo(403);
        assertThat(app.test().request("POST", "/users/root").send().status()).isEqualTo(200);
    }

    @Test
    void aHookUnderTwoOfItsPathsRunsOnce() {
        app.preLogic(req -> trace.add("hook")).path("/a", "/a/b");
        app.get("/a/b", req -> Reply.of());
        app.test().get("/a/b");
        assertThat(trace).containsExactly("hook");
    }

    @Test
    void theNearestHelperComputesOnceAndOnlyWhenAsked() {
        AtomicInteger calls = new AtomicInteger();
        app.helper(USER, req -> "admin" + calls.incrementAndGet()).path("/admin");
        app.helper(USER, req -> "guest");
        app.get("/>any", req -> Reply.text(req.find(USER).orElse("unset") + " " + req.get(USER) + " " + req.get(USER)));
        assertThat(app.test().get("/admin/x").text()).isEqualTo("unset admin1 admin1");
        assertThat(app.test().get("/x").text()).isEqualTo("unset guest guest");
        assertThat(calls).hasValue(1);
    }

    @Test
    void aKeyWithoutAValueSaysWhatToDo() {
        app.onError((req, crash) -> trace.add(crash.getMessage()));
        app.get("/", req -> Reply.text(req.get(USER)));
        app.test().get("/");
        assertThat(trace).singleElement().asString().contains("user", "app.helper");
    }

    @Test
    void idsAreUniqueAndOutliveAFailingHelper() {
        app.helper(Request.ID, req -> req.header("X-Request-Id", "\\w+").orElseThrow());
        app.get("/", req -> Reply.text(req.id()));
        assertThat(app.test()
                        .request("GET", "/")
                        .header("X-Request-Id", "abc")
                        .send()
                        .text())
                .isEqualTo("abc");
        assertThat(app.test().get("/").text())
                .matches("[\\w-]{22}")
                .isNotEqualTo(app.test().get("/").text());
    }

    @Test
    void haltsFromEarlyHooksAreRenderedWithDefaults() {
        app.defaults(Reply.of("site", "s"));
        app.preRoute(req -> {
            if (req.path().equals("/early")) {
                throw new Halt(Reply.of("at", "route"));
            }
        });
        app.preLogic(req -> {
            throw new Halt(Reply.of("at", "logic"));
        });
        app.get("/late", req -> Reply.of("at", "handler"));
        assertThat(app.test().get("/early").text()).isEqualTo("{\"site\":\"s\",\"at\":\"route\"}");
        assertThat(app.test().get("/late").text()).isEqualTo("{\"site\":\"s\",\"at\":\"logic\"}");
    }

    @Test
    void aDefaultTemplateLeavesJsonAndOwnHeadersAlone() {
        app.template("page", "<p>{{a}}</p>");
        app.defaults(Reply.of().template("page").header("Cache-Control", "no-store"));
        app.get("/page", req -> Reply.of("a", 1));
        app.get("/api", req -> Reply.json(List.of(1)).header("cache-control", "public"));
        assertThat(app.test().get("/page").text()).isEqualTo("<p>1</p>");
        assertThat(app.test().get("/page").header("Cache-Control")).hasValue("no-store");
        assertThat(app.test().get("/api").text()).isEqualTo("[1]");
        assertThat(app.test().get("/api").header("Cache-Control")).hasValue("public");
    }

    @Test
    void textIsSentInTheCharsetThatItsTypeNames() {
        app.get("/", req -> Reply.text("é").type("text/plain; charset=ISO-8859-1"));
        assertThat(app.test().get("/").bytes()).isEqualTo("é".getBytes(ISO_8859_1));
    }

    @Test
    void postponedActionsRunInOrderDespiteFailuresThenCleanup() {
        app.preCleanup(req -> trace.add("cleanup " + req.response().status()));
        app.get("/", req -> {
            req.response()
                    .postpone(later -> later.response().setHeader("X-Late", "throws"))
                    .postpone(later -> later.response().postpone(last -> trace.add("nested")))
                    .postpone(later -> trace.add("third"));
            return Reply.of().status(201);
        });
        assertThat(app.test().get("/").header("X-Late")).isEmpty();
        assertThat(trace).containsExactly("third", "nested", "cleanup 201");
    }

    @Test
    void scopesThatCannotWorkFailWhereTheyAreWritten() {
        assertThatThrownBy(() -> app.preRoute(req -> {}).path("/a"))
                .hasMessageContainingAll("ScopeTest.java", "preLogic");
        assertThatThrownBy(() -> app.preLogic(req -> {}).path("/team/:id")).hasMessageContaining("ScopeTest.java");
        assertThatThrownBy(() -> app.preLogic(req -> {}).methods("GET, POST")).hasMessageContaining("no HTTP method");
        assertThatThrownBy(() -> app.preLogic(req -> {}).path()).hasMessageContaining("empty");
        assertThatThrownBy(() -> app.error(302, (req, error) -> Reply.of())).hasMessageContaining("400 to 599");
    }
}
