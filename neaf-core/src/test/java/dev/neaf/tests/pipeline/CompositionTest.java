package dev.neaf.tests.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.HttpError;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.RouteInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Controllers and mounted apps. */
public class CompositionTest {
    private final App app = App.create();
    private final App inner = App.create();
    private final List<String> trace = new ArrayList<>();

    /** Installed by its class name. */
    public static final class Ping implements Plugin {
        @Override
        public void install(App app) {
            app.get("/ping", req -> Reply.text("pong"));
        }
    }

    @Test
    void aControllerKeepsItsRoutesHooksAndErrorsBelowItsPath() {
        app.install("/shop", shop -> {
            shop.preLogic(req -> trace.add(req.path())).exclude("/open");
            shop.error(404, (req, error) -> Reply.text("not in the shop"));
            shop.get("/open", req -> Reply.of());
            shop.install("/v1", v1 -> v1.get("/cart", req -> Reply.of()).name("cart"));
        });
        app.get("/home", req -> Reply.of());
        List.of("/home", "/shop/open", "/shop/v1/cart")
                .forEach(path -> assertThat(app.test().get(path).status()).isEqualTo(200));
        assertThat(trace).containsExactly("/shop/v1/cart");
        assertThat(app.test().get("/shop/none").text()).isEqualTo("not in the shop");
        assertThat(app.test().get("/none").text()).contains("404 Not Found");
        assertThat(app.url("cart", Map.of())).isEqualTo("/shop/v1/cart");
    }

    @Test
    void settingsNameControllersAndAWrongNameStopsStartUp() {
        app.set("controllers", List.of(Ping.class.getName()));
        assertThat(app.test().get("/ping").text()).isEqualTo("pong");
        assertThatThrownBy(App.create().set("controllers", List.of("java.lang.String"))::test)
                .hasMessageContainingAll("controllers", "java.lang.String", "Plugin");
        assertThatThrownBy(App.create().set("plugins.absent.enabled", true)::test)
                .hasMessageContainingAll("plugins.absent", "dependency");
    }

    @Test
    void aMountedAppRunsInsideTheOuterAppsGuards() {
        for (App each : List.of(app, inner)) {
            String name = each.equals(app) ? "outer" : "inner";
            each.preRoute(req -> trace.add(name + " route " + req.path()));
            each.preLogic(req -> trace.add(name + " logic"));
            each.preReply(req -> trace.add(name + " reply"));
            each.preCleanup(req -> trace.add(name + " cleanup"));
        }
        inner.get("/:id", req -> Reply.text(req.capture("id").orElseThrow() + " " + req.link(Map.of("p", 2))));
        app.mount("/bücher", inner);
        assertThat(app.test().get("/b%C3%BCcher/a%2Fb").text()).isEqualTo("a/b /b%C3%BCcher/a%2Fb?p=2");
        assertThat(trace)
                .containsExactly(
                        "outer route /bücher/a%2Fb",
                        "outer logic",
                        "inner route /a%2Fb",
                        "inner logic",
                        "inner reply",
                        "outer reply",
                        "inner cleanup",
                        "outer cleanup");
    }

    @Test
    void outerFiltersSeeInnerErrorsAndTheNearestHandlerAnswers() {
        app.filter((req, next) -> {
            try {
                return next.handle(req);
            } catch (HttpError error) {
                trace.add("rolled back " + error.status());
                throw error;
            }
        });
        app.error((req, error) -> Reply.text("outer"));
        inner.error(409, (req, error) -> Reply.text("inner"));
        inner.get("/clash", req -> {
            throw new HttpError(409);
        });
        app.mount("/in", inner);
        assertThat(app.test().get("/in/clash").text()).isEqualTo("inner");
        assertThat(app.test().get("/in/none").text()).isEqualTo("outer");
        assertThat(trace).containsExactly("rolled back 409", "rolled back 404");
    }

    @Test
    void mountedRoutesAreListedLinkedStartedAndKeepTheirBodyLimit() {
        app.set("limits.body", 4);
        inner.onStart(() -> trace.add("started"));
        inner.post("/", req -> Reply.text(req.body().text())).bodyLimit(8).name("home");
        app.mount("/in", inner);
        assertThat(app.routes())
                .extracting(RouteInfo::kind, RouteInfo::pattern)
                .map(Object::toString)
                .containsExactly("(\"mount\", \"/in\")", "(\"http\", \"/in\")");
        assertThat(app.url("home", Map.of())).isEqualTo("/in");
        assertThat(app.test().post("/in", Map.of("a", "12345")).text()).isEqualTo("a=12345");
        assertThat(app.test().post("/in", Map.of("a", "1234567")).status()).isEqualTo(413);
        assertThat(trace).containsExactly("started");
    }

    @Test
    void anAppIsMountedOnceAndNeverInItself() {
        app.mount("/in", inner);
        assertThatThrownBy(() -> app.mount("/again", inner)).hasMessageContaining("already part");
        assertThatThrownBy(() -> inner.mount("/loop", app)).hasMessageContaining("already part");
        assertThatThrownBy(inner::test).hasMessageContaining("is mounted");
    }
}
