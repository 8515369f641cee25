package dev.neaf.tests.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Routes;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class BridgesTest extends RoutingFixture {
    @Test
    void bridgesRunFirstAndShorterBeforeLonger() {
        app.get("/team/red/stats", answers("stats"));
        Routes.Bridge team = app.bridge("/team/:team", passes("team"));
        team.get("", answers("home"));
        team.bridge("/notes", passes("notes")).get("/:id", answers("note"));
        team.get(Pattern.compile("/v(\\d+)"), answers("regex"));
        app.bridge("/", passes("root"));
        app.bridge("/", passes("again"));
        app.get("/team/:team/login", answers("login")).order(-1);

        assertThat(run("/team/red")).isEqualTo("root again team[red] home[red]");
        assertThat(run("/team/red/notes/3")).isEqualTo("root again team[red] notes[red] note[red, 3]");
        assertThat(run("/team/red/v2")).isEqualTo("root again team[red] regex[red, 2]");
        assertThat(run("/team/red/stats")).isEqualTo("root again team[red] stats");
        assertThat(run("/team/red/none")).isEqualTo("root again team[red] 404");
        assertThat(run("PUT", "/team/red")).isEqualTo("root again team[red] 405");
        assertThat(run("/teams/red")).isEqualTo("root again 404");
        assertThat(run("/team/red/login")).isEqualTo("login[red]");
    }

    @Test
    void aChildNeverRunsBeforeItsBridge() {
        Routes.Bridge outer = app.bridge("/a", passes("outer"));
        Routes.Bridge inner = outer.bridge("", passes("inner")).order(-5);
        inner.get("/b", passes("plain"));
        inner.get("/b", passes("eager")).order(-9);
        outer.order(3);
        assertThat(run("/a/b")).isEqualTo("outer inner eager plain 404");
    }

    @Test
    void aChildInheritsChecksAndDefaultsThatAreSetLater() {
        Routes.Bridge desk = app.bridge("/desk/:no/?side", passes("desk"));
        desk.get("/log", answers("log"));
        desk.get("/short", answers("short")).check("no", ".");
        desk.check("no", "\\d+").check("side", "left|right").orElse("side", "left");

        assertThat(run("/desk/12/log")).isEqualTo("desk[12, left] log[12, left]");
        assertThat(run("/desk/1/right/short")).isEqualTo("desk[1, right] short[1, right]");
        assertThat(run("/desk/12b/log")).isEqualTo("404");
        assertThat(run("/desk/b/short")).isEqualTo("404");
        assertThat(run("/desk/12/short")).isEqualTo("desk[12, left] 404");
    }

    @Test
    void aBridgeJudgesTheValuesThatItsChildGets() {
        Routes.Bridge docs = app.bridge("/docs/*page", passes("guard"));
        docs.get("/edit", passes("edit"));
        docs.get("/:action", passes("action"));
        docs.get("", passes("show"));
        app.bridge("/site/?locale", passes("locale")).get("/help", answers("help"));

        assertThat(run("/docs/a/edit")).isEqualTo("guard[a] guard[a/edit] edit[a] action[a, edit] show[a/edit] 404");
        assertThat(run("/site/help")).isEqualTo("locale[null] help[null]");
    }

    @Test
    void aChildCannotMatchBesideItsBridge() {
        app.bridge("/admin", passes("guard")).get("/?name.json", answers("child"));
        assertThat(run("/admin/a.json")).isEqualTo("guard child[a]");
        assertThat(run("/admin.json")).isEqualTo("404");
    }

    @Test
    void anEncodedSlashSwitchesNoGuardOff() {
        app.bridge("/a", passes("tail"));
        app.bridge("/a/*rest", passes("wild"));
        app.get("/a/:name", answers("name"));
        App inner = App.create();
        inner.get("/:name", answers("inner"));
        app.mount("/a/in", inner);

        assertThat(run("/a/x%2Fy")).isEqualTo("tail wild[x%2Fy] name[x/y]");
        assertThat(run("/a/in/x%2Fy")).isEqualTo("tail wild[in/x%2Fy] inner[x/y]");
    }

    @Test
    void aBridgeForGetCoversHead() {
        app.bridge("/a", passes("guard")).methods("GET");
        app.route("/a", answers("head")).methods("HEAD", "POST");
        assertThat(run("HEAD", "/a")).isEqualTo("guard head");
        assertThat(run("POST", "/a")).isEqualTo("head");
    }

    @Test
    void anAliasCopiesEveryRouteOfItsTargetAndGetsItsOwnBridges() {
        app.alias("/new/:b/:a", "/old/:a/:b");
        app.get("/old/:a/:b", answers("get")).check("a", "\\d+").name("pair");
        app.route("/old/:a/:b", answers("gone")).check("a", "\\d+").tentative();
        app.post("/old/:a/:b", answers("post")).check("a", "\\d+");
        app.get("/old/:a/:b/below", answers("below"));
        app.bridge("/old", passes("old"));
        app.bridge("/new", passes("new"));
        app.alias("/newer/:a/:b", "/new/:b/:a");

        assertThat(run("/new/x/1")).isEqualTo("new get[x, 1]");
        assertThat(run("POST", "/new/x/1")).isEqualTo("new post[x, 1]");
        assertThat(run("HEAD", "/newer/1/x")).isEqualTo("get[1, x]");
        assertThat(run("/new/1/x")).isEqualTo("new 404");
        assertThat(run("/new/x/1/below")).isEqualTo("new 404");
        assertThat(app.routes()).filteredOn(route -> route.name().isPresent()).hasSize(1);
    }

    @Test
    void aChildCanBeAliasedUnderItsBridge() {
        app.bridge("/team/:team", passes("guard")).order(2).get("/notes", answers("notes"));
        app.alias("/team/:team/memos", "/team/:team/notes");
        assertThat(run("/team/red/memos")).isEqualTo("guard[red] notes[red]");
    }
}
