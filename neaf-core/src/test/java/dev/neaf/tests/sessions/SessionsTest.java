package dev.neaf.tests.sessions;

import static dev.neaf.tests.sessions.SessionApp.KEY;
import static dev.neaf.tests.sessions.SessionApp.action;
import static dev.neaf.tests.sessions.SessionApp.on;
import static dev.neaf.tests.sessions.SessionApp.peek;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionsTest {
    @TempDir
    Path folder;

    public record User(String name, List<Integer> roles) {}

    @Test
    void onlyAReplyThatUsedTheSessionVariesByCookie() {
        App app = App.create();
        app.get("/read", req -> Reply.json(req.session().exists()));
        app.get("/said", req -> Reply.json(req.session().exists()).header("Vary", "Origin, cookie"));
        app.get("/refused", req -> {
            throw new HttpError(req.session().exists() ? 403 : 401);
        });
        app.get("/late", req -> Reply.text("late"));
        app.preReply(req -> req.session().exists()).path("/late");
        app.get("/public", req -> Reply.text("public"));
        try (TestClient client = app.test()) {
            for (String path : List.of("/read", "/refused", "/late")) {
                assertThat(client.get(path).header("Vary").orElse("")).as(path).contains("Cookie");
            }
            assertThat(client.get("/said").header("Vary")).contains("Origin, cookie");
            assertThat(client.get("/public").header("Vary")).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "file:", "cookie"})
    void aSessionLivesFromSaveToDelete(String store) {
        App app = on(url(store));
        action(app, "/unsaved", session -> session.set("count", 99));
        action(
                app,
                "/reset",
                session -> session.replace(Map.of("a", 1, "b", 2)).remove("a").save());
        action(app, "/flash", session -> session.flash("é"));
        try (TestClient client = app.test()) {
            assertThat(client.get("/peek").header("Set-Cookie")).isEmpty();
            assertThat(client.get("/flashes").header("Set-Cookie")).isEmpty();
            assertThat(client.get("/count").header("Set-Cookie").orElseThrow())
                    .matches("session=[\\w.-]{22,}; Path=/; HttpOnly; SameSite=Lax");
            client.get("/unsaved");
            assertThat(client.get("/count").text()).isEqualTo("2");
            client.get("/flash");
            client.get("/flash");
            client.get("/reset");
            assertThat(client.get("/peek").text()).isEqualTo("{b=2}");
            assertThat(client.get("/flashes").text()).isEqualTo("[é, é]");
            assertThat(client.get("/flashes").text()).isEqualTo("[]");
            client.get("/delete");
            assertThat(client.cookies()).isEmpty();
            assertThat(client.get("/peek").text()).isEqualTo("none");
            for (String odd : List.of("", "%00", "%", "../x", "é".repeat(30), "x".repeat(5000))) {
                assertThat(peek(client, odd)).isEqualTo("none");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "file:"})
    void anEndedOrUnknownIdIsNeverUsed(String store) {
        try (TestClient client = on(url(store)).test()) {
            String chosen = "A".repeat(22);
            client.request("GET", "/count")
                    .header("Cookie", "session=" + chosen)
                    .send();
            String first = client.cookies().get("session");
            client.get("/regenerate");
            String second = client.cookies().get("session");
            assertThat(List.of(peek(client, chosen), peek(client, first), peek(client, second)))
                    .containsExactly("none", "none", "{count=1}");
            client.get("/delete");
            assertThat(peek(client, second)).isEqualTo("none");
        }
    }

    @Test
    void valuesAreCopiedAsJson() {
        App app = on("");
        User ada = new User("Ada", List.of(1));
        action(app, "/set", session -> {
            List<Integer> roles = new ArrayList<>(ada.roles());
            session.set("user", new User("Ada", roles));
            roles.add(2);
            session.values().clear();
            session.save();
        });
        app.get(
                "/get",
                req -> Reply.text(req.session().get("user", User.class) + " "
                        + req.session().get("user", Integer.class)));
        try (TestClient client = app.test()) {
            client.get("/set");
            assertThat(client.get("/get").text()).isEqualTo("Optional[" + ada + "] Optional.empty");
        }
    }

    @Test
    void theCookieFollowsItsSettings() {
        App app = on("").set("cookies.prefix", "my_")
                .set("sessions.cookie", "sid")
                .set("sessions.ttl", "1h")
                .set("sessions.samesite", "strict");
        try (TestClient client = app.test()) {
            assertThat(client.request("GET", "/count")
                            .secure()
                            .send()
                            .header("Set-Cookie")
                            .orElseThrow())
                    .matches(
                            "my_sid=[\\w-]{22}; Path=/; Max-Age=3600; Expires=[^;]+; Secure; HttpOnly; SameSite=Strict");
            assertThat(client.request("GET", "/count").secure().send().text()).isEqualTo("2");
        }
    }

    @Test
    void valuesReachTheViewOnlyWhenExposed() {
        App app = on("").set("sessions.expose", "me");
        app.get("/page", req -> Reply.of().inline("{{me.count}}"));
        app.get("/data", req -> Reply.json(List.of()));
        try (TestClient client = app.test()) {
            client.get("/count");
            assertThat(client.get("/page").text()).isEqualTo("1");
            assertThat(client.get("/data").text()).isEqualTo("[]");
        }
    }

    @Test
    void aPostponedActionCanSaveAKnownSession() {
        App app = on("").set("sessions.ttl", "1h");
        app.get("/later", req -> {
            req.session().save();
            req.response().postpone(later -> later.session().set("count", 7).save());
            return Reply.empty();
        });
        try (TestClient client = app.test()) {
            client.get("/later");
            assertThat(client.get("/count").text()).isEqualTo("8");
            client.get("/later");
            assertThat(client.get("/peek").text()).isEqualTo("{count=7}");
        }
    }

    @ParameterizedTest
    @CsvSource({"memory, 200", "cookie, 200", "file:, 500"})
    void onlyAStoreThatNeverWaitsServesANonBlockingRoute(String store, int status) {
        App app = on(url(store));
        app.get("/quick", req -> Reply.text("" + req.session().exists())).nonBlocking();
        try (TestClient client = app.test()) {
            client.get("/count");
            assertThat(client.get("/quick").status()).isEqualTo(status);
        }
    }

    @Test
    void theMemoryStoreIsBounded() {
        try (TestClient client = on("").set("limits.sessions", "4KiB").test()) {
            List<String> tokens = new ArrayList<>();
            for (int i = 0; i < 50; i++) {
                client.request("GET", "/count").header("Cookie", "a=b").send();
                tokens.add(client.cookies().get("session"));
            }
            assertThat(tokens.stream()
                            .filter(token -> !peek(client, token).equals("none"))
                            .count())
                    .isBetween(1L, 16L);
        }
    }

    @ParameterizedTest
    @CsvSource({"cookie, 4 KB", "memory, limits.sessions"})
    void anOversizedSessionSaysSo(String store, String remedy) {
        App app = on(store).set("limits.sessions", "4KiB");
        List<Throwable> crashes = new ArrayList<>();
        app.onError((req, crash) -> crashes.add(crash));
        action(app, "/large", session -> session.set("text", "x".repeat(3000)).save());
        try (TestClient client = app.test()) {
            client.get("/count");
            assertThat(client.get("/large").status()).isEqualTo(500);
            assertThat(crashes.get(0)).hasMessageContaining(remedy);
            assertThat(client.get("/peek").text()).isEqualTo("{count=1}");
        }
    }

    @Test
    void signedCookiesSurviveRotationButNoChange() {
        String newKey = "n".repeat(32);
        try (TestClient old = on("cookie").test();
                TestClient both =
                        on("cookie").set("sessions.keys", newKey + "," + KEY).test();
                TestClient rotated =
                        on("cookie").set("sessions.keys", List.of(newKey)).test()) {
            old.get("/count");
            String token = old.cookies().get("session");
            assertThat(peek(rotated, token)).isEqualTo("none");
            both.request("GET", "/count").header("Cookie", "session=" + token).send();
            assertThat(peek(rotated, both.cookies().get("session"))).isEqualTo("{count=2}");
            for (int i = 0; i < token.length(); i++) {
                String changed = token.substring(0, i) + (token.charAt(i) == '9' ? '8' : '9') + token.substring(i + 1);
                assertThat(peek(old, changed)).isEqualTo("none");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sessions.store, redis://:hidden@localhost, neaf-redis",
        "sessions.store, jdbc:h2:mem:hidden, neaf-jdbc",
        "sessions.store, memroy, file:FOLDER",
        "sessions.store, file:, needs a folder",
        "sessions.keys, hidden, 32 characters",
        "sessions.cookie, a b, cookie name",
        "sessions.samesite, Lux, Strict"
    })
    void aBadSettingStopsStartUp(String setting, String value, String remedy) {
        assertThatThrownBy(on("cookie").set(setting, value)::test)
                .hasMessageContainingAll(setting, remedy)
                .hasMessageNotContaining("hidden");
    }

    private String url(String store) {
        return store.equals("file:") ? store + folder.resolve("new/sessions") : store;
    }
}
