package dev.neaf.tests.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.TestResponse;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathsTest extends RoutingFixture {
    @Test
    void aTargetThatSpellsALiteralRouteLetterForLetterIsStillDecoded() {
        app.get("/100%25", answers("escaped"));
        app.get("/100%", answers("percent"));
        app.get("/a#b", answers("hash"));
        app.get("/a", answers("a"));

        assertThat(run("/100%25")).isEqualTo("percent");
        assertThat(run("/100%2525")).isEqualTo("escaped");
        assertThat(run("/a%23b")).isEqualTo("hash");
    }

    @Test
    void segmentsEndAtTheirSlashesWhereverThoseStand() {
        app.get("/:a/mid/:b/:c", answers("route"));
        for (int length = 50; length < 135; length++) {
            String first = "x".repeat(length);
            assertThat(run("/" + first + "/mid/b/c")).isEqualTo("route[" + first + ", b, c]");
            assertThat(run("/" + first + "/mid/%62/c")).isEqualTo("route[" + first + ", b, c]");
        }
    }

    @Test
    void anAppMountedAtTheRootRoutesAPathThatTheOuterAppHasToo() {
        App inner = App.create();
        inner.get("/a", answers("inner"));
        app.get("/a", passes("outer"));
        app.mount("/", inner);

        assertThat(run("/a")).isEqualTo("outer inner");
    }

    @ParameterizedTest
    @CsvSource({
        "/, /",
        "//, /",
        "/?a=/b/.., /",
        "//a///b//, /a/b",
        "/a/./b/../c, /a/c",
        "/a/%2e/b/.%2E/c, /a/c",
        "/a//../b, /b",
        "/a/.., /",
        "/.a/.../b., /.a/.../b.",
        "/a+b;c=d, /a+b;c=d",
        "/a%20b%2541, /a b%41",
        "/%252e%252e/a, /%2e%2e/a",
        "/a%2fb, /a%2Fb",
        "/a/..%2Fb, /a/..%2Fb",
        "/a%5C..%5Cb, /a\\..\\b",
        "/caf%C3%A9/%F0%9F%90%AF, /café/🐯",
        "/a%3Fb%23c, /a?b#c",
        "http://example.org/a/b?c, /a/b",
        "HTTPS://example.org:8443, /",
        "http://example.org?a=/b, /"
    })
    void hasOneSpelling(String target, String path) {
        app.bridge("/", request -> Reply.text(request.path()));
        assertThat(send("GET", target).text()).isEqualTo(path);
    }

    @ParameterizedTest
    @CsvSource({
        "/.., climbs above the root",
        "/a/../%2e%2e/a, climbs above the root",
        "/a%, two hex digits",
        "/a%4/b, two hex digits",
        "/%zz/.., two hex digits",
        "/%FF, UTF-8",
        "/%C0%AF, UTF-8",
        "/%ED%A0%80, UTF-8",
        "/a%00b, NUL",
        "*, starts with a slash",
        "a/b, starts with a slash",
        "example.org:443, starts with a slash"
    })
    void refusesWhatIsNoPath(String target, String cause) {
        app.bridge("/", answers("reached"));
        TestResponse response = send("OPTIONS", target);
        assertThat(response.status()).isEqualTo(400);
        assertThat(response.text()).contains(cause);
    }

    @Test
    void anEncodedSlashFitsOnlyInsideOneSegmentsCapture() {
        app.get("/one/:v", answers("one"));
        app.get("/maybe/?v", answers("maybe"));
        app.get("/date/:v", answers("date")).check("v", "\\d+/\\d+");
        app.get("/wild/*v", answers("wild"));
        app.get("/both/:a/*b", answers("both"));
        app.get("/info/:a", answers("info")).pathInfo(".*");
        app.get(Pattern.compile("/regex/(.*)"), answers("regex"));
        app.get("/a/b", answers("literal"));

        assertThat(run("/one/a%2Fb")).isEqualTo("one[a/b]");
        assertThat(run("/one/a%252Fb")).isEqualTo("one[a%2Fb]");
        assertThat(run("/maybe/%2F")).isEqualTo("maybe[/]");
        assertThat(run("/date/1%2F2")).isEqualTo("date[1/2]");
        assertThat(run("/both/a%2Fb/c/d")).isEqualTo("both[a/b, c/d]");
        assertThat(run("/info/a%2Fb/c")).isEqualTo("info[a/b]");
        assertThat(run("/wild/a%252Fb")).isEqualTo("wild[a%2Fb]");
        for (String target : new String[] {"/wild/a%2Fb", "/info/a/b%2Fc", "/regex/a%2Fb", "/a%2Fb", "/date/1/2"}) {
            assertThat(run(target)).as(target).isEqualTo("404");
        }
    }

    @Test
    void aPatternIsMadeCanonicalToo() {
        app.get("shop//v1.0/", answers("shop"));
        app.get("/a/./b/../c", answers("dots"));
        app.get("/100%/12:30", answers("plain"));

        assertThat(run("/shop/v1.0")).isEqualTo("shop");
        assertThat(run("/a/c")).isEqualTo("dots");
        assertThat(run("/100%25/12:30")).isEqualTo("plain");
    }
}
