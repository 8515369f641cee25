package dev.neaf.tests.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.Field;
import dev.neaf.Handler;
import dev.neaf.Reply;
import dev.neaf.Rule;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest extends RoutingFixture {
    private static final Handler WHERE = request ->
            Reply.text(request.route().prefix() + "|" + request.route().pathInfo());

    @Test
    void theMostSpecificRunsFirst() {
        app.get("/s/*rest", passes("wildcard"));
        app.get("/s", passes("info")).pathInfo(".+");
        app.get(Pattern.compile("/s/.+"), passes("regex"));
        app.get("/s/?n", passes("optional"));
        app.get("/:first/12", passes("late"));
        app.get("/s/:n", passes("plain"));
        app.get("/s/:n", passes("checked")).check("n", "\\d+");
        app.get("/s/1{:n}", passes("mixed"));
        app.get("/s/12", passes("literal"));

        assertThat(run("/s/12"))
                .isEqualTo("literal mixed[2] checked[12] plain[12] optional[12] wildcard[12] info regex late[s] 404");
    }

    @Test
    void orderBeatsSpecificity() {
        app.get("/a", passes("literal"));
        app.get("/a", answers("last")).order(1);
        app.get("/*all", passes("first")).order(-1);
        assertThat(run("/a")).isEqualTo("first[a] literal last");
    }

    @Test
    void pathInfoTakesTheRest() {
        app.get("/", WHERE).pathInfo("x.*");
        app.get("/tree", WHERE).pathInfo(".*");
        app.get("/tree/num", WHERE).pathInfo("\\d+");
        app.get("/shelf/:row", answers("item")).pathInfo("(\\w+)/(\\d+)(?:/(edit))?");
        app.get("/wiki/?page", request -> Reply.text(request.capture("rev").orElseThrow()))
                .pathInfo("(v)(?<rev>\\d+)");

        assertThat(send("GET", "/x/y").text()).isEqualTo("/|x/y");
        assertThat(send("GET", "/tree").text()).isEqualTo("/tree|");
        assertThat(send("GET", "/tree/num/7").text()).isEqualTo("/tree/num|7");
        assertThat(send("GET", "/tree/num").text()).isEqualTo("/tree|num");
        assertThat(send("GET", "/tree/num/a").text()).isEqualTo("/tree|num/a");
        assertThat(send("GET", "/wiki/v3").text()).isEqualTo("3");
        assertThat(run("/shelf/2/book/42")).isEqualTo("item[2, book, 42, null]");
        assertThat(run("/shelf/2/book/42%0A")).isEqualTo("404");
        assertThat(run("/treetop")).isEqualTo("404");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "/user/(\\d+)/(?<it>.+) /user/1/a/b a/b",
                "^/user/(?<it>\\d+)$ /user/1 1",
                "/a/b|/c/(?<it>d) /c/d d",
                "/a/?(?<it>b) /ab b",
                "/a/*(?<it>b) /ab b",
                "/a/{0,1}(?<it>b) /ab b",
                "/ab?/(?<it>c) /a/c c",
                "/v1\\.0/(?<it>c) /v1.0/c c",
                "(?i)/user/(?<it>a) /USER/A A",
                "/a/[(]\\((?:x)(?<!y)(?=z)(z)(?<it>b) /a/((xzb b",
                "/a/[](][^](]\\Q(\\E(?<it>b) /a/(x(b b",
                "/a/[(]|/(?<it>b) /b b",
                "/(?<it>.*) / ''"
            })
    void aRegexRouteFindsItsNamedGroup(String regex, String target, String value) {
        app.get(
                Pattern.compile(regex),
                request -> Reply.text("=" + request.capture("it").orElseThrow()));
        assertThat(send("GET", target).text()).isEqualTo("=" + value);
    }

    @Test
    void aRegexKeepsItsFlags() {
        app.get(Pattern.compile("/loud/(a)", Pattern.CASE_INSENSITIVE), answers("loud"));
        app.get(
                Pattern.compile("/airy/ # a (remark\n (?<it>\\d+)", Pattern.COMMENTS),
                request -> Reply.text(request.capture("it").orElseThrow()));

        assertThat(run("/LOUD/A")).isEqualTo("loud[A]");
        assertThat(send("GET", "/airy/7").text()).isEqualTo("7");
    }

    @Test
    void aControllersRoutesStayBelowItsPath() {
        app.install("/api", api -> {
            api.get(Pattern.compile("/v(\\d)|/"), answers("regex"));
            api.get("/?name.json", answers("json"));
        });

        assertThat(run("/api/v2")).isEqualTo("regex[2]");
        assertThat(run("/api")).isEqualTo("regex[null]");
        assertThat(run("/api/a.json")).isEqualTo("json[a]");
        assertThat(run("/api.json")).isEqualTo("404");
        assertThat(run("/v2")).isEqualTo("404");
    }

    @Test
    void aFieldChecksItsPlaceholderOrGroup() {
        Field<Integer> id = Field.of("id", Rule.integer().min(1));
        Handler next = request -> Reply.text("next " + (request.capture(id) + 1));
        app.get("/books/:id", next).takes(id);
        app.get(Pattern.compile("/old/(?<id>.+)"), next).takes(id);

        assertThat(send("GET", "/books/41").text()).isEqualTo("next 42");
        assertThat(send("GET", "/old/41").text()).isEqualTo("next 42");
        assertThat(run("/books/0")).isEqualTo("404");
        assertThat(run("/books/99999999999")).isEqualTo("404");
        assertThat(run("/old/0")).isEqualTo("404");
    }

    @Test
    void aRuleOfTheAppsOwnIsAskedOnEachRequest() {
        Set<String> teams = ConcurrentHashMap.newKeySet();
        app.bridge("/team/:team", passes("guard"))
                .takes(Field.of("team", Rule.text().where("UNKNOWN", "is unknown", teams::contains)));
        app.get("/team/red", answers("red"));

        assertThat(run("/team/red")).isEqualTo("red");
        teams.add("red");
        assertThat(run("/team/red")).isEqualTo("guard[red] red");
    }

    @Test
    void anUnknownCaptureIsTheAppsMistake() {
        app.get("/:a", request -> Reply.text(request.capture("b").orElse("none")));
        assertThat(run("/x")).isEqualTo("500");
    }

    @Test
    void aSplitNeverFallsInsideACharacter() {
        app.get("/{:a}{:b}", answers("pair"));
        assertThat(run("/x%F0%9F%93%9A")).isEqualTo("pair[x, 📚]");
        assertThat(run("/%F0%9F%93%9A")).isEqualTo("404");
    }

    @Test
    void manyPlaceholdersCopeWithTheLongestPath() {
        app.get("/w/*a/*b/*c/*d/*e/*f/end", passes("wild"));
        app.get("/s/{:a}{:b}{:c}{:d}{:e}{:f}!", passes("flat"));
        app.get("/o/>a/>b/>c/>d/>e/>f/end", passes("optional"));
        app.get("/f/*a/mark/*b/*c/*d", answers("far"));
        app.get("/p/*doc", answers("pdf")).check("doc", ".+\\.pdf");
        String segments = "/x".repeat(4000);

        assertThat(run("/w" + segments)).isEqualTo("404");
        assertThat(run("/s/" + "x".repeat(8000))).isEqualTo("404");
        assertThat(run("/o" + segments)).isEqualTo("404");
        assertThat(run("/p" + segments)).isEqualTo("404");
        assertThat(run("/f/1/mark" + segments)).isEqualTo("far[1, " + "x/".repeat(3997) + "x, x, x]");
    }

    @Test
    void checksShareABudget() {
        AtomicLong checked = new AtomicLong();
        Rule<String> never = Rule.text().where("NO", "is refused", value -> checked.addAndGet(value.length()) < 0);
        app.get("/w/*a/*b/*c", answers("wild")).takes(Field.of("b", never));
        app.get(Pattern.compile("/r/(.*,){12}x"), answers("regex"));

        assertThat(run("/w" + "/x".repeat(20))).isEqualTo("404");
        assertThat(run("/w" + "/x".repeat(4000))).isEqualTo("422");
        assertThat(checked.get()).isLessThan(50 * 8000);
        assertThat(run("/r/" + "a,".repeat(60))).isIn("404", "422");
    }

    @Test
    void tenThousandRoutesEachFindTheirOwn() {
        for (int i = 0; i < 5000; i++) {
            app.get("/api/r" + i, answers("list" + i));
            app.get("/api/r" + i + "/:id", answers("item" + i));
        }
        app.get("/api/Aa/:id", answers("collides"));
        for (int i = 0; i < 5000; i += 97) {
            assertThat(run("/api/r" + i)).isEqualTo("list" + i);
            assertThat(run("/api/r" + i + "/7")).isEqualTo("item" + i + "[7]");
        }
        assertThat(run("/api/r5000/7")).isEqualTo("404");
        assertThat(run("/api/BB/7")).as("the same hash code as Aa").isEqualTo("404");
    }
}
