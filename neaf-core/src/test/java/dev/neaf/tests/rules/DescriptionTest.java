package dev.neaf.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.Rule;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DescriptionTest {
    @Test
    void aFieldDescribesItself() {
        Field<Integer> page = Field.of("page", Rule.integer().range(1, 500));
        assertThat(page.orElse(1).description("From 1").schema())
                .isEqualTo(Map.of(
                        "type",
                        "integer",
                        "format",
                        "int32",
                        "minimum",
                        1,
                        "maximum",
                        500,
                        "default",
                        1,
                        "description",
                        "From 1"));
        assertThat(page.attributes())
                .isEqualTo(Map.of("name", "page", "type", "number", "min", "1", "max", "500", "required", "required"));
        assertThat(page.rule()).hasToString("integer(1..500)");
    }

    @Test
    void aDefaultShowsAsAClientWouldSendIt() {
        assertThat(Field.of("d", Rule.list(Rule.oneOf(DayOfWeek.class)))
                        .orElse(List.of(DayOfWeek.MONDAY))
                        .schema())
                .containsEntry("default", List.of("MONDAY"));
        assertThat(Field.of("d", Rule.date()).orElse(LocalDate.EPOCH).schema()).containsEntry("default", "1970-01-01");
        assertThat(Field.of("d", Rule.text().map(String::length)).orElse(0).schema())
                .doesNotContainKey("default");
    }

    @Test
    void aFormDescribesItself() {
        var form = Form.of(
                        Field.of("code", Rule.text("\\d+").maxLength(4)),
                        Field.of("tags", Rule.list(Rule.email()).size(1, 2).unique())
                                .optional(),
                        Field.of("box", Rule.checkbox()))
                .wildcard("x\\d", Rule.text())
                .rejectUnknown();
        assertThat(form.schema())
                .isEqualTo(Map.of(
                        "type", "object",
                        "properties",
                                Map.of(
                                        "code", Map.of("type", "string", "maxLength", 4, "pattern", "^(?:\\d+)$"),
                                        "tags",
                                                Map.of(
                                                        "type",
                                                        "array",
                                                        "items",
                                                        Rule.email().schema(),
                                                        "minItems",
                                                        1,
                                                        "maxItems",
                                                        2,
                                                        "uniqueItems",
                                                        true),
                                        "box", Map.of("type", "boolean")),
                        "required", List.of("code"),
                        "patternProperties", Map.of("^(?:x\\d)$", Map.of("type", "string")),
                        "additionalProperties", false));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            [a-z0-9-]+ ; [a-z0-9\\x2d]+
            [\\d-(]{2,3}? ; [\\d\\x2d\\(]{2,3}?
            (?<id>a|b).\\. ; (a|b)[\\s\\S]\\.
            \\Qa+\\E\\- ; a\\+\\x2d
            \\w ; [\\p{L}\\p{M}\\p{Nd}\\p{Nl}\\p{Pc}\\u200c\\u200d]
            """)
    void aPatternIsTranslatedForBrowsers(String pattern, String expected) {
        assertThat(Rule.text(pattern).attributes()).containsEntry("pattern", expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"(?i)a", "a++", "(?>a)", "[a[b]]", "[a-z&&[^b]]", "\\p{Alpha}", "a\\b", "(a)\\1", "[]a]", "^*a"})
    void aPatternThatBrowsersWouldMisreadIsLeftOut(String pattern) {
        assertThat(Rule.text(pattern).attributes()).doesNotContainKey("pattern");
        assertThat(Rule.text(pattern).schema()).doesNotContainKey("pattern");
    }
}
