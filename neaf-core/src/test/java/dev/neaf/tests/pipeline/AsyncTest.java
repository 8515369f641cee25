package dev.neaf.tests.pipeline;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Halt;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AsyncTest {
    private static Reply later(Supplier<Reply> reply) {
        return Reply.async(CompletableFuture.supplyAsync(reply, CompletableFuture.delayedExecutor(5, MILLISECONDS)));
    }

    private static Reply laterThrow(RuntimeException failure) {
        return later(() -> {
            throw failure;
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "filtered", "mounted", "mounted and filtered"})
    void aLateReplyCountsAsTheHandlersOwn(String setting) {
        App app = App.create();
        App outer = setting.contains("mounted") ? App.create() : app;
        if (setting.contains("mounted")) {
            outer.mount("/", app);
        }
        if (setting.contains("filtered")) {
            outer.filter((req, next) -> next.handle(req));
        }
        app.defaults(Reply.of("site", "s"));
        app.get("/value", req -> later(() -> Reply.of("a", 1)).status(202));
        app.get("/ready", req -> Reply.async(CompletableFuture.completedFuture(Reply.text("now"))));
        app.get("/nested", req -> later(() -> later(() -> Reply.text("deep"))));
        app.get("/pass", req -> later(Reply::next));
        app.get("/pass", req -> Reply.text("second")).fallback();
        app.get("/error", req -> laterThrow(new HttpError(409)));
        app.get("/halt", req -> laterThrow(new Halt(Reply.redirect("/"))));
        app.get("/crash", req -> laterThrow(new IllegalStateException()));
        app.get("/slow", req -> Reply.async(new CompletableFuture<>(), Duration.ofMillis(20)));

        try (TestClient client = outer.test()) {
            assertThat(client.get("/value").text()).isEqualTo("{\"site\":\"s\",\"a\":1}");
            assertThat(client.get("/value").status()).isEqualTo(202);
            assertThat(client.get("/ready").text()).isEqualTo("now");
            assertThat(client.get("/nested").text()).isEqualTo("deep");
            assertThat(client.get("/pass").text()).isEqualTo("second");
            assertThat(client.get("/error").status()).isEqualTo(409);
            assertThat(client.get("/halt").status()).isEqualTo(302);
            assertThat(client.get("/crash").status()).isEqualTo(500);
            assertThat(client.get("/slow").status()).isEqualTo(503);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theAppsTimeOutIsNamedAndLeavesTheStageAlone(boolean filtered) {
        App app = App.create().set("timeouts.async", Duration.ofMillis(20));
        CompletableFuture<Reply> never = new CompletableFuture<>();
        if (filtered) {
            app.filter((req, next) -> next.handle(req));
        }
        app.get("/", req -> Reply.async(never));
        assertThat(app.test().get("/").text()).contains("503", "timeouts.async");
        assertThat(never).isNotDone();
    }
}
