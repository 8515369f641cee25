package dev.neaf.tests.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.neaf.Field;
import dev.neaf.Rule;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlsTest extends RoutingFixture {
    @Test
    void buildsFromNamesBeforeAndAfterFreezing() {
        app.bridge("/café/:team", passes("team"))
                .name("team")
                .get("/:id/?tab", answers("note"))
                .takes(Field.of("id", Rule.integer().min(1)))
                .name("note");
        app.get("/files", answers("files")).pathInfo(".+").name("files");
        Map<String, ?> values = Map.of("team", "a/b", "id", 7, "tab", Optional.empty());

        assertThat(app.url("note", values)).isEqualTo("/caf%C3%A9/a%2Fb/7");
        assertThat(run(app.url("note", values))).isEqualTo("team[a/b] note[a/b, 7, null]");
        assertThat(app.url("team", values)).isEqualTo("/caf%C3%A9/a%2Fb");
        assertThat(app.url("files", Map.of())).isEqualTo("/files");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> app.url("note", Map.of("team", "a", "id", 0)))
                .withMessageContaining("given for id");
        assertThatIllegalArgumentException().isThrownBy(() -> app.url("none", values));
    }

    @ParameterizedTest
    @CsvSource({
        "/a/:v, ..",
        "/a/:v, .",
        "/a/?v, ..",
        "/a/*v, ../b",
        "/a/*v, b/./c",
        "/a/*v, b//c",
        "/a/*v, b/",
        "/a/*v, /b",
        "/*v, /example.org",
        "/>v, /example.org",
        "/a/.{:v}, .",
        "/a/?first/?v, b",
        "/a/x{?first}.:v, tar.gz",
        "/a/{?first}/:v, b",
        "/a/:v, a\0b",
        "/a/:v, a\ud800b"
    })
    void refusesAValueThatWouldLeadElsewhere(String pattern, String value) {
        app.get(pattern, answers("it")).name("it");
        assertThatIllegalArgumentException().isThrownBy(() -> app.url("it", Map.of("v", value)));
    }

    @Test
    void leavesOutADefaultThatWouldNotReadBack() {
        app.get("/queue/?n", answers("queue"))
                .check("n", "\\d+")
                .orElse("n", "all")
                .name("queue");
        app.get("/loans/?year/?month", answers("loans")).orElse("month", "01").name("loans");

        assertThat(app.url("queue", Map.of())).isEqualTo("/queue");
        assertThat(app.url("loans", Map.of())).isEqualTo("/loans");
        assertThat(app.url("loans", Map.of("year", 2031))).isEqualTo("/loans/2031/01");
    }

    @Test
    void aRegexRouteHasNoUrl() {
        app.get(Pattern.compile("/a+"), answers("it")).name("it");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> app.url("it", Map.of()))
                .withMessageContaining("regular expression");
    }

    @Test
    void aReplacedRouteHandsOverOrKeepsItsName() {
        app.get("/a/:old", answers("old")).name("a").tentative();
        app.get("/a/:new", answers("new")).name("a");
        app.get("/b", answers("old")).name("b");
        app.get("/b", answers("new")).override();

        assertThat(app.url("a", Map.of("new", 1))).isEqualTo("/a/1");
        assertThat(app.url("b", Map.of())).isEqualTo("/b");
    }

    @Test
    void everyBuiltUrlGivesItsValuesBack() {
        app.get("/x/:one/*many", answers("it")).name("it");
        String[] pieces = {"a", "b", ".", "/", "%", "%2F", "?", "#", "\\", " ", "+", "é", "📚", "\n"};
        Random random = new Random(11);
        int built = 0;
        for (int i = 0; i < 500; i++) {
            String[] values = {"", ""};
            for (int n = 0; n < 6; n++) {
                values[random.nextInt(2)] += pieces[random.nextInt(pieces.length)];
            }
            String url;
            try {
                url = app.url("it", Map.of("one", values[0], "many", values[1]));
            } catch (IllegalArgumentException refused) {
                continue;
            }
            built++;
            assertThat(url).matches("[\\w%/.~-]+");
            assertThat(run(url)).isEqualTo("it[" + values[0] + ", " + values[1] + "]");
        }
        assertThat(built).isGreaterThan(300);
    }
}
