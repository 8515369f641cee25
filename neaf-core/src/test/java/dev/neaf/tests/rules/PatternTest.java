package dev.neaf.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.Rule;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            \\w+ ; żółw_1 ; a-b
            [\\w ]+ ; Дом 2 ; a,b
            [^\\w]+ ; -+ ; é
            \\W ; - ; é
            [\\W\\d]+ ; -1 ; é
            \\d+ ; 042 ; ٤٢
            [\\d.]+ ; 1.5 ; ١.٥
            \\p{XDigit}+ ; aF0 ; ٤
            \\Q\\w.\\E+ ; \\w.. ; a.
            [\\Q\\w\\E]+ ; w\\ ; a
            \\\\w ; \\w ; \\a
            é\\b.* ; é x ; éx
            a\\B.* ; aé ; a-
            a|b ; b ; ab
            ^a$ ; a ; aa
            (?i)abc ; aBC ; abd
            .{2} ; 😀😀 ; 😀
            \\w+\\d ; ab12 ; ab
            (a)\\1 ; aa ; ab
            """)
    void followsTheDialect(String pattern, String good, String bad) {
        assertThat(Rule.text(pattern).accepts(good)).isTrue();
        assertThat(Rule.text(pattern).accepts(bad)).isFalse();
    }

    @Test
    void coversLineBreaksButNeverSkipsThem() {
        assertThat(Rule.text(".+").accepts("a\r\nb\u2028")).isTrue();
        assertThat(Rule.text("^\\d+$").accepts("1\n")).isFalse();
    }

    @Test
    void leavesACompiledPatternItsOwnMeaning() {
        assertThat(Rule.text(Pattern.compile("\\w+")).accepts("é")).isFalse();
        assertThat(Rule.text(Pattern.compile(".+")).accepts("a\nb")).isFalse();
        assertThat(Rule.text(Pattern.compile("a+b", Pattern.CASE_INSENSITIVE)).accepts("aAB"))
                .isTrue();
        assertThat(Rule.text(Pattern.compile("a+", Pattern.LITERAL)).accepts("a+"))
                .isTrue();
        assertThat(Rule.text(Pattern.compile("a + # b", Pattern.COMMENTS)).accepts("aa"))
                .isTrue();
    }

    @Test
    void quotesAMalformedPatternAsWritten() {
        assertThatThrownBy(() -> Rule.text("(\\w+"))
                .isInstanceOfSatisfying(
                        PatternSyntaxException.class,
                        e -> assertThat(e.getPattern()).isEqualTo("(\\w+"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(\\w|-)+",
                "(.|\\n)*",
                "\\w+(-\\w+)*",
                "(ab|é|-)+?x",
                "([^\"\\\\]|\\\\.)*",
                "^(?:(ab)+|[é-]|x){1,}$"
            })
    void takesALongOrdinaryValue(String pattern) {
        assertThat(Rule.text(pattern).accepts("ab-é".repeat(25_000) + "x")).isTrue();
    }

    @Test
    void findsTheFlawInALongValue() {
        assertThat(Rule.text("\\w+(-\\w+)*").accepts("ab-".repeat(30_000))).isFalse();
    }

    @Test
    void capturesGroupsInALongPath() {
        App app = App.create();
        app.get("/a", req -> Reply.json(req.route().captures())).pathInfo("((?:ab|-)+)(x)?(\\d+?)(\\d*)");
        String slug = "ab-".repeat(2000);
        assertThat(app.test().get("/a/" + slug + "123").text()).isEqualTo("[\"" + slug + "\",null,\"1\",\"23\"]");
    }

    @Test
    void refusesWhatTakesTooMuchWorkOrStack() {
        Map<String, String> cases = Map.of(
                "(a+)+?b", "a".repeat(60),
                "(.*,){12}x", ",".repeat(60),
                ".*a.*a.*b", "a".repeat(20_000),
                "(?!-)(ab|c)+", "abc".repeat(300_000));
        cases.forEach((pattern, value) -> assertThatThrownBy(
                        () -> Rule.text(pattern).accepts(value))
                .isInstanceOfSatisfying(
                        HttpError.class, e -> assertThat(e.status()).isEqualTo(422)));
    }

    @Test
    void refusesTheRequestEvenForAnOptionalField() {
        App app = App.create();
        Field<String> field = Field.of("v", Rule.text("(a+)+?b")).orElse("none");
        app.get("/", req -> Reply.text(req.param(field)));
        assertThat(app.test().get("/?v=" + "a".repeat(60)).status()).isEqualTo(422);
        assertThat(app.test().get("/?v=aab").text()).isEqualTo("aab");
    }

    @Test
    void stopsAFormsListAtTheFirstValueOverBudget() {
        var form = Form.of(Field.of("v", Rule.list(Rule.text("(a+)+?b"))));
        var result = form.check(Map.of("v", List.of("ab", "a".repeat(60), "a".repeat(60))));
        assertThat(FormTest.codes(result)).containsExactly("v[1] TOO_COMPLEX");
    }

    @Test
    void matchesWithMorePatternsThanAreCached() {
        for (int i = 0; i < 3000; i++) {
            assertThat(Rule.text("n" + i + "\\d").accepts("n" + i + "7")).isTrue();
        }
    }
}
