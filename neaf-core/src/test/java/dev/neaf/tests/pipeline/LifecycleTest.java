package dev.neaf.tests.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.Route;
import dev.neaf.Scope;
import dev.neaf.TestClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class LifecycleTest {
    private final App app = App.create();
    private final List<String> trace = new ArrayList<>();

    @Test
    void theFirstClientStartsTheAppAndTheLastStopsIt() {
        app.onStart(() -> trace.add("start 1")).onStart(() -> trace.add("start 2"));
        app.onStop(() -> trace.add("stop 1")).onStop(() -> {
            trace.add("stop 2");
            throw new IOException("logged");
        });
        app.get("/", req -> Reply.text("up"));
        try (TestClient first = app.test()) {
            app.test().close();
            assertThat(first.get("/").text()).isEqualTo("up");
            assertThat(trace).containsExactly("start 1", "start 2");
        }
        assertThat(trace).containsExactly("start 1", "start 2", "stop 2", "stop 1");
        assertThat(app.test().get("/").text()).isEqualTo("up");
        assertThat(trace).endsWith("start 1", "start 2");
    }

    @Test
    void aFailingStartTaskIsNamedAndWhatStartedIsStopped() {
        app.onStop(() -> trace.add("stopped")).onStart(() -> {
            throw new IOException("no database");
        });
        assertThatThrownBy(app::test).hasMessageContainingAll("LifecycleTest.java", "no database");
        assertThat(trace).containsExactly("stopped");
    }

    @Test
    void nothingChangesAFrozenApp() {
        Route route = app.get("/", req -> Reply.of());
        Scope scope = app.preLogic(req -> {});
        app.test().close();
        List<ThrowingCallable> changes = List.of(
                () -> app.get("/late", req -> Reply.of()),
                () -> app.preLogic(req -> {}),
                () -> app.set("port", 1),
                () -> app.template("a", "b"),
                () -> app.mount("/in", App.create()),
                () -> app.onStart(() -> {}),
                () -> route.name("late"),
                () -> scope.exclude("/"));
        changes.forEach(change -> assertThatThrownBy(change).hasMessageContainingAll("LifecycleTest.java", "froze"));
    }

    @Test
    void withoutABackendStartUpNamesTheDependency() {
        assertThatThrownBy(app::start).hasMessageContaining("dev.neaf:neaf-backend-jetty");
    }
}
