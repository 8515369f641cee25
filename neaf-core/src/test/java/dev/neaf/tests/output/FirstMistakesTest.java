package dev.neaf.tests.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.Rule;
import dev.neaf.Session;
import dev.neaf.TestClient;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Habits from other frameworks and slips of a first day, none of which may pass in silence. */
class FirstMistakesTest {
    private final App app = App.create();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/files/* | *rest",
                "/files/** | *rest",
                "/*/edit | *rest",
                "/*.css | *rest",
                "/users/<id> | as :id",
                "/users/<int:id> | as :id",
                "/users/:id? | as ?id",
                "/users/:id(\\d+) | .check(\"id\"",
                "/users/{id:[0-9]+} | .check(\"id\"",
                "/search?q=:text | param(\"q\""
            })
    void anotherRoutersPlaceholderIsRefusedWithNeafsOwn(String pattern, String advice) {
        assertThatThrownBy(() -> app.get(pattern, request -> Reply.empty()))
                .hasMessageContainingAll(pattern, "FirstMistakesTest.java:", advice);
    }

    @Test
    void aMissingParameterThatWasSentElsewhereSaysSo() {
        Field<String> name = Field.of("name", Rule.text());
        app.post("/plain", request -> Reply.text(request.param(name)));
        app.get("/named/:name", request -> Reply.text(request.param(name)));
        app.error((request, error) -> Reply.text(error.detail().orElseThrow()));

        try (TestClient client = app.test()) {
            assertThat(client.post("/plain", Map.of()).text()).endsWith("is required");
            assertThat(client.post("/plain?name=Ada", Map.of()).text()).endsWith("not from the query");
            assertThat(client.request("POST", "/plain")
                            .json(Map.of("name", "Ada"))
                            .send()
                            .text())
                    .endsWith("not from JSON");
            assertThat(client.get("/named/Ada").text()).contains("read with capture");
        }
    }

    @Test
    void anUnsavedSessionIsLoggedWithItsRoute() {
        assertThat(logOf(session -> session.set("user", "Ada")))
                .contains("WARN", "GET / changed the session", "FirstMistakesTest.java:", "save()");
        assertThat(logOf(session -> session.replace(Map.of("user", "Ada")))).contains("save()");
        assertThat(logOf(session -> {
                    session.set("user", "Ada").save();
                    session.remove("user");
                }))
                .contains("save()");
    }

    @Test
    void aSessionThatLosesNothingIsNotLogged() {
        assertThat(logOf(session -> session.set("user", "Ada").save())).isEmpty();
        assertThat(logOf(session -> session.set("user", "Ada").regenerate())).isEmpty();
        assertThat(logOf(session -> session.set("user", "Ada").flash("Hello"))).isEmpty();
        assertThat(logOf(session -> session.set("user", "Ada").delete())).isEmpty();
        assertThat(logOf(session -> session.remove("absent"))).isEmpty();
        assertThat(logOf(session -> {
                    session.set("user", "Ada");
                    throw new HttpError(403);
                }))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "server.port, Did you mean port?",
        "plugins.jdbc.url, dev.neaf:neaf-jdbc",
        "plugins.cors.origins, dev.neaf:neaf-middleware"
    })
    void aSettingThatWouldDoNothingNamesItsRemedy(String setting, String remedy) {
        app.set(setting, "9000");
        assertThatThrownBy(app::test).hasMessageContaining(remedy);
    }

    @Test
    void theTestClientSendsAStringAsTheJsonDocument() {
        app.post("/", request -> Reply.json(request.body().json(Object.class)));
        try (TestClient client = app.test()) {
            assertThat(client.request("POST", "/").json("{\"é\": 1}").send().text())
                    .isEqualTo("{\"é\":1}");
        }
    }

    @Test
    void theTestClientShowsTheResponseThatItCouldNotRead() {
        try (TestClient client = app.test();
                TestClient.Events events = client.request("GET", "/absent").events()) {
            assertThatThrownBy(() -> client.get("/absent").json(Map.class)).hasMessageContaining("was: 404");
            assertThatThrownBy(events::next).hasMessageContaining("refused the event stream: 404");
        }
    }

    private static String logOf(Consumer<Session> use) {
        App app = App.create();
        app.get("/", request -> {
            use.accept(request.session());
            return Reply.empty();
        });
        try (Stderr stderr = new Stderr();
                TestClient client = app.test()) {
            var unused = client.get("/");
            return stderr.text();
        }
    }
}
