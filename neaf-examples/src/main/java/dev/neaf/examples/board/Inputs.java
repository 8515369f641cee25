package dev.neaf.examples.board;

import dev.neaf.Field;
import dev.neaf.Rule;

/** Rules and fields that several routes share. */
final class Inputs {
    static final Field<Long> ID = Field.of("id", Rule.longInteger().min(1L));
    static final Field<Integer> PAGE =
            Field.of("page", Rule.integer().range(1, 100_000)).orElse(1);
    static final Field<String> SEARCH =
            Field.of("q", line(200)).orElse("").description("A phrase to look for in titles and texts");

    private Inputs() {}

    static Rule<String> line(int longest) {
        return Rule.text("\\P{Cc}*").trim().maxLength(longest);
    }

    /** PostgreSQL cannot store every control character, so only line breaks and tabs pass. */
    static Rule<String> lines(int longest) {
        return Rule.text("[\\P{Cc}\\n\\t]*").trim().maxLength(longest);
    }
}
