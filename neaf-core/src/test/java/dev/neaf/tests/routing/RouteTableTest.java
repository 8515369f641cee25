package dev.neaf.tests.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Handler;
import dev.neaf.Reply;
import dev.neaf.Route;
import dev.neaf.RouteInfo;
import dev.neaf.Routes;
import dev.neaf.Rule;
import java.time.Duration;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RouteTableTest extends RoutingFixture {
    private static final Handler OK = request -> Reply.empty();
    private static final String TWO_LINES = "(?s).*RouteTableTest.java:(\\d+).*RouteTableTest.java:(?!\\1)\\d+.*";

    @Test
    void listsWhatIsLeftInTheOrderOfRegistration() {
        App inner = App.create();
        inner.get("/", OK);
        app.route("/a", OK);
        app.alias("/b", "/a");
        app.get("/gone", OK).tentative();
        app.post("/a", OK).override();
        app.bridge("/t/:t", OK).events("/feed", OK);
        app.any("/gone", OK);
        app.get(Pattern.compile("/r/(.*)"), OK);
        app.mount("/in", inner);

        assertThat(app.routes())
                .map(route -> route.kind() + " " + route.pattern() + " " + route.methods())
                .containsExactly(
                        "http /a [GET, HEAD]",
                        "http /b [GET, HEAD]",
                        "http /b [POST]",
                        "http /a [POST]",
                        "bridge /t/:t []",
                        "events /t/:t/feed [GET, HEAD]",
                        "http /gone []",
                        "http /r/(.*) [GET, HEAD]",
                        "mount /in []",
                        "http /in [GET, HEAD]");
        assertThat(app.routes()).filteredOn(RouteInfo::isRegex).hasSize(1);
    }

    @Test
    void describesARoute() {
        Field<Integer> id = Field.of("id", Rule.integer());
        Field<String> token = Field.of("token", Rule.text());
        Field<Integer> page = Field.of("page", Rule.integer()).orElse(1);
        app.bridge("/books/:id", OK)
                .takes(id, token)
                .get("/:year/?tab", OK)
                .check("year", "\\d{4}")
                .pathInfo("x*")
                .takes(page)
                .name("reviews")
                .description("Reviews of a book")
                .markPublic();
        RouteInfo info = app.routes().get(1);

        assertThat(info.placeholders()).map(Field::name).containsExactly("id", "year", "tab");
        assertThat(info.placeholders()).map(Field::isRequired).containsExactly(true, true, false);
        assertThat(info.placeholders().get(0)).isSameAs(id);
        assertThat(info.placeholders().get(1).rule().accepts("31")).isFalse();
        assertThat(info.params()).containsExactly(token, page);
        assertThat(info.pathInfo()).hasValue("x*");
        assertThat(info.name()).hasValue("reviews");
        assertThat(info.description()).hasValue("Reviews of a book");
        assertThat(info.isPublic()).isTrue();
        assertThat(info.source()).matches("RouteTableTest.java:\\d+");
    }

    @Test
    void aClashNamesBothLines() {
        refused(faulty -> {
                    faulty.route("/a/:x", OK).check("x", "\\d+");
                    faulty.post("a//:y/", OK).check("y", "\\d+");
                })
                .withMessageMatching(TWO_LINES)
                .withMessageContainingAll("/a/:x", "/a/:y", "POST", "override()");
    }

    @Test
    void clashesAreFoundHoweverTheRoutesWereAdded() {
        refused(faulty -> {
                    faulty.any("/a/?b", OK);
                    faulty.bridge("/a", OK).put("/?b", OK);
                })
                .withMessageContaining("PUT");
        refused(faulty -> {
            faulty.get("/:id", OK).takes(Field.of("id", Rule.integer()));
            faulty.get("/:no", OK).takes(Field.of("no", Rule.integer()));
        });
        refused(faulty -> {
            faulty.get(Pattern.compile("/a+"), OK);
            faulty.get(Pattern.compile("/a+"), OK);
        });
        refused(faulty -> {
            faulty.events("/a", OK);
            faulty.events("/a", OK);
        });
        refused(faulty -> {
            faulty.mount("/a", App.create());
            faulty.mount("/a", App.create());
        });
        refused(faulty -> {
            faulty.get("/a", OK).override();
            faulty.get("/b", OK);
            faulty.alias("/b", "/a");
        });
    }

    @Test
    void aNameIsUsedOnce() {
        refused(faulty -> {
                    faulty.get("/a", OK).name("twin");
                    faulty.bridge("/b", OK).name("twin");
                })
                .withMessageMatching(TWO_LINES)
                .withMessageContaining("both named twin");
        refused(faulty -> faulty.get("/:a/:a", OK)).withMessageContaining("captures a twice");
        refused(faulty -> faulty.get("/:a", OK).pathInfo("(?<a>.)")).withMessageContaining("captures a twice");
        refused(faulty -> faulty.bridge("/:a", OK).get("/*a", OK)).withMessageContaining("its bridge");
    }

    @Test
    void anOptionThatCannotWorkIsRefused() {
        refused(faulty -> faulty.get("/:id", OK).check("di", "\\d+")).withMessageContainingAll("di", "[id]");
        refused(faulty -> faulty.get("/:id", OK).check("id", "(")).withMessageContaining("Unclosed group");
        refused(faulty -> faulty.get("/a", OK).pathInfo("[")).withMessageContaining("Unclosed character class");
        refused(faulty -> faulty.get(Pattern.compile("/a"), OK).pathInfo(".*")).withMessageContaining("pathInfo()");
        refused(faulty -> faulty.get(Pattern.compile("a/b"), OK)).withMessageContaining("start it with a slash");
        refused(faulty -> faulty.get(Pattern.compile("/(?<a>x)?"), OK).orElse("a", "x"))
                .withMessageContaining("group a");
        refused(faulty -> faulty.bridge("/?a", OK).get("/b", OK).orElse("a", "x"))
                .withMessageContaining("Give it to the bridge");
        refused(faulty -> faulty.route("/a", OK).methods()).withMessageContaining("no method");
        refused(faulty -> faulty.route("/a", OK).methods("GET, POST")).withMessageContaining("one word");
        refused(faulty -> faulty.webSocket("/a", OK).protocols("a, b")).withMessageContaining("one word");
        refused(faulty -> faulty.get("/a", OK).bodyLimit(-1)).withMessageContaining("negative");
        refused(faulty -> faulty.get("/a", OK).cacheFor(Duration.ofSeconds(-1))).withMessageContaining("negative");
        Field<String> field = Field.of("q", Rule.text());
        refused(faulty -> faulty.get("/a", OK).takes(field, field)).withMessageContaining("q twice");
    }

    @Test
    void aPatternThatCannotMeanWhatItSaysIsRefused() {
        refused(faulty -> faulty.get("/users/{id}", OK)).withMessageContaining(":id");
        refused(faulty -> faulty.get("/users/{:id", OK)).withMessageContaining("lacks the }");
        refused(faulty -> faulty.bridge("/a", OK).get("../b", OK)).withMessageContaining("above the root");
        refused(faulty -> faulty.bridge("/admin/*", OK)).withMessageContaining("Leave out the star");
        refused(faulty -> faulty.preLogic(request -> {}).path("/admin/**")).withMessageContaining("Leave out the star");
        refused(faulty -> faulty.preLogic(request -> {}).path("/users/:id")).withMessageContaining("must be literal");
        refused(faulty -> faulty.mount("/:tenant", App.create())).withMessageContaining("must be literal");
    }

    @Test
    void anAliasThatCannotWorkIsRefused() {
        refused(faulty -> faulty.alias("/a", "/none")).withMessageContaining("no route has that pattern");
        refused(faulty -> {
                    faulty.bridge("/admin", OK).get("/users", OK);
                    faulty.alias("/administrators", "/admin/users");
                })
                .withMessageContaining("from under its bridge");
        refused(faulty -> {
                    faulty.get("/files/*path", OK);
                    faulty.alias("/file/:path", "/files/*path");
                })
                .withMessageContaining("lacks the placeholder *path");
        refused(faulty -> {
                    faulty.mount("/a", App.create());
                    faulty.alias("/b", "/a");
                })
                .withMessageContaining("mounted");
    }

    @Test
    void nothingChangesOnceFrozen() {
        Route route = app.get("/:a", OK);
        Routes.Bridge bridge = app.bridge("/b", OK);
        client();

        assertThatIllegalStateException().isThrownBy(() -> app.get("/c", OK));
        assertThatIllegalStateException().isThrownBy(() -> app.alias("/c/:a", "/:a"));
        assertThatIllegalStateException().isThrownBy(() -> route.check("a", "x"));
        assertThatIllegalStateException().isThrownBy(route::strict);
        assertThatIllegalStateException().isThrownBy(() -> bridge.order(1));
        assertThatIllegalStateException().isThrownBy(() -> bridge.get("/c", OK));
    }
}
