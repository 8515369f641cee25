package dev.neaf.tests.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Filter;
import dev.neaf.Halt;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.TestResponse;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FilterTest {
    private final App app = App.create();
    private final List<String> trace = new ArrayList<>();

    private Filter tracing(String name) {
        return (req, next) -> {
            trace.add(name + ">");
            try {
                return next.handle(req);
            } finally {
                trace.add("<" + name);
            }
        };
    }

    @Test
    void shorterPathsAreOutermostAndWrapHooksAndView() {
        app.filter(tracing("deep")).path("/a");
        app.filter(tracing("root"));
        app.filter(tracing("first")).prepend();
        app.filter(tracing("other")).path("/b");
        app.preRoute(req -> trace.add("route"));
        app.preLogic(req -> trace.add("logic"));
        app.preRender(req -> trace.add("render"));
        app.preReply(req -> trace.add("reply"));
        app.get("/a", req -> Reply.of());
        app.test().get("/a");
        assertThat(String.join(" ", trace)).isEqualTo("route first> root> deep> logic render <deep <root <first reply");
    }

    @Test
    void nextGivesRenderedBytesAndAStatus() {
        app.filter((req, next) -> {
            Reply reply = next.handle(req);
            String body = new String((byte[]) reply.content().orElseThrow(), UTF_8);
            return Reply.text(reply.status() + " " + reply.type().orElseThrow() + " " + body);
        });
        app.get("/data", req -> Reply.of("a", 1));
        app.get("/text", req -> Reply.text("é"));
        assertThat(app.test().get("/data").text()).isEqualTo("200 application/json; charset=utf-8 {\"a\":1}");
        assertThat(app.test().get("/text").text()).isEqualTo("200 text/plain; charset=utf-8 é");
    }

    @Test
    void errorsPassThroughAsExceptionsAndHaltsAsReplies() {
        app.filter((req, next) -> {
            try {
                return next.handle(req).header("X-Seen", "reply");
            } catch (HttpError error) {
                return Reply.of("caught", error.status());
            }
        });
        app.filter((req, next) -> {
                    throw new Halt(Reply.redirect("/login"));
                })
                .path("/guarded");
        assertThat(app.test().get("/none").text()).isEqualTo("{\"caught\":404}");
        TestResponse halted = app.test().get("/guarded");
        assertThat(halted.status()).isEqualTo(302);
        assertThat(halted.header("X-Seen")).hasValue("reply");
    }

    @Test
    void failureAfterTheHandlerDropsWhatTheHandlerAdded() {
        app.filter((req, next) -> {
            req.response().setHeader("X-Filter", "kept");
            next.handle(req);
            throw new IllegalStateException("commit failed");
        });
        app.get("/", req -> {
            req.response().setHeader("X-Handler", "dropped").postpone(later -> trace.add("mail"));
            return Reply.text("saved");
        });
        TestResponse response = app.test().get("/");
        assertThat(response.status()).isEqualTo(500);
        assertThat(response.header("X-Filter")).hasValue("kept");
        assertThat(response.header("X-Handler")).isEmpty();
        assertThat(trace).isEmpty();
    }

    @Test
    void aRewrittenPathChoosesTheFiltersAndCannotChangeLater() {
        app.preRoute(req -> req.rewrite("/admin/../admin/x"));
        app.filter(tracing("guard")).path("/admin");
        app.get("/admin/x", req -> {
            req.rewrite("/other");
            return Reply.of();
        });
        assertThat(app.test().get("/public").status()).isEqualTo(500);
        assertThat(trace).containsExactly("guard>", "<guard");
    }
}
