package dev.neaf.tests.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.Field;
import dev.neaf.Rule;
import dev.neaf.TestClient;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MethodsTest extends RoutingFixture {
    @Test
    void allowListsTheMethodsOfEveryRouteThatTakesThePath() {
        app.get("/a/1", answers("get"));
        app.route("/a/:n", answers("write")).methods("put", "PATCH").check("n", "\\d+");
        app.delete("/a/:n", answers("other")).check("n", "[a-z]+");

        assertThat(run("PUT", "/a/1")).isEqualTo("write[1]");
        assertThat(run("POST", "/a/1")).isEqualTo("405");
        assertThat(send("POST", "/a/1").header("Allow")).hasValue("GET, HEAD, PATCH, PUT");
        assertThat(run("OPTIONS", "/a/x")).isEqualTo("204");
        assertThat(send("OPTIONS", "/a/x").header("Allow")).hasValue("DELETE");
        assertThat(run("HEAD", "/a/x")).isEqualTo("405");
        assertThat(run("POST", "/a/-")).isEqualTo("404");
    }

    @Test
    void eachMethodTakesARegexToo() {
        Pattern regex = Pattern.compile("/a/(\\d+)");
        app.get(regex, answers("GET"));
        app.post(regex, answers("POST"));
        app.put(regex, answers("PUT"));
        app.patch(regex, answers("PATCH"));
        app.delete(regex, answers("DELETE"));

        for (String method : List.of("GET", "POST", "PUT", "PATCH", "DELETE")) {
            assertThat(run(method, "/a/1")).isEqualTo(method + "[1]");
        }
    }

    @Test
    void anExplicitHeadBeatsTheImpliedOne() {
        app.get("/a", answers("get"));
        app.route("/a", answers("head")).methods("HEAD");
        app.route("/b", answers("head")).methods("HEAD");
        app.route("/b", answers("get")).methods("GET", "HEAD");
        app.get("/c", answers("get"));

        assertThat(run("HEAD", "/a")).isEqualTo("head");
        assertThat(run("HEAD", "/b")).isEqualTo("head");
        assertThat(run("HEAD", "/c")).isEqualTo("get");
        assertThat(run("/a")).isEqualTo("get");
    }

    @Test
    void tentativeAndOverrideWorkByMethodInEitherOrder() {
        app.get("/early", passes("tentative")).tentative();
        app.get("/early", passes("firm"));
        app.get("/late", passes("firm"));
        app.route("/late", passes("tentative")).tentative();
        app.post("/forced/:a", passes("older")).override();
        app.route("/forced/:b", passes("firm"));
        app.post("/forced/:c", passes("override")).override();
        app.get("/shy", passes("first")).tentative();
        app.get("/shy", passes("second")).tentative();

        assertThat(run("/early")).isEqualTo("firm 404");
        assertThat(run("HEAD", "/late")).isEqualTo("firm 404");
        assertThat(run("POST", "/late")).isEqualTo("tentative 404");
        assertThat(run("/forced/1")).isEqualTo("firm[1] 404");
        assertThat(run("POST", "/forced/1")).isEqualTo("override[1] 404");
        assertThat(run("/shy")).isEqualTo("first 404");
    }

    @Test
    void anyTakesWhatOthersLeave() {
        app.any("/a", passes("any")).tentative();
        app.get("/a", passes("get"));
        app.any("/b", passes("any")).fallback();
        app.get("/b", passes("get"));

        assertThat(run("/a")).isEqualTo("get 404");
        assertThat(run("HEAD", "/a")).isEqualTo("get 404");
        assertThat(run("PURGE", "/a")).isEqualTo("any 404");
        assertThat(run("OPTIONS", "/a")).isEqualTo("any 404");
        assertThat(run("HEAD", "/b")).isEqualTo("get any 404");
    }

    @Test
    void fallbacksRunAfterTheRouteThatTheyBack() {
        app.get("/:a", passes("second")).fallback();
        app.get("/:a", passes("first"));
        app.get("/:a", passes("third")).fallback();
        app.get("/*a", answers("wider"));
        assertThat(run("/x")).isEqualTo("first[x] second[x] third[x] wider[x]");
    }

    @Test
    void routesThatDifferOnlyInChecksOrPathInfoDoNotClash() {
        app.get("/c/:a", passes("digits")).check("a", "\\d+");
        app.get("/c/:a", passes("hex")).check("a", "[0-9a-f]+");
        app.get("/f/:a", passes("a")).takes(Field.of("a", Rule.text("(?>a+)")));
        app.get("/f/:a", passes("b")).takes(Field.of("a", Rule.text("(?>b+)")));
        app.get("/i", passes("digits")).pathInfo("\\d+");
        app.get("/i", passes("all")).pathInfo(".*");
        app.get("/i", passes("bare"));

        assertThat(run("/c/1")).isEqualTo("digits[1] hex[1] 404");
        assertThat(run("/f/b")).isEqualTo("b[b] 404");
        assertThat(run("/i/1")).isEqualTo("digits all 404");
        assertThat(run("/i")).isEqualTo("bare all 404");
    }

    @Test
    void liveRoutesShareAPatternWithAPlainOne() {
        app.get("/feed", passes("page"));
        app.events("/feed", passes("events"));
        app.webSocket("/feed", passes("socket"));
        app.events("/live/:room", passes("events"));
        app.webSocket("/live/:room", passes("socket"));
        app.events("/alone", passes("events"));
        app.post("/alone", passes("post"));

        assertThat(run("/feed")).isEqualTo("page 404");
        assertThat(run(events("/feed"))).isEqualTo("events page 404");
        assertThat(run(upgrade("/feed"))).isEqualTo("socket page 404");
        assertThat(run(events("/live/1"))).isEqualTo("events[1] 404");
        assertThat(run(upgrade("/live/1"))).isEqualTo("socket[1] 404");
        assertThat(run("/alone")).isEqualTo("events 404");
    }

    private TestClient.Call events(String target) {
        return client().request("GET", target).header("Accept", "text/event-stream");
    }

    private TestClient.Call upgrade(String target) {
        return client().request("GET", target).header("Connection", "Upgrade").header("Upgrade", "websocket");
    }
}
