package dev.neaf.core.routing;

import dev.neaf.Field;
import dev.neaf.core.matching.TextPattern;
import java.util.List;

/** A condition on a placeholder's value. */
sealed interface Check {
    /** Returns whether a range of text passes. */
    boolean accepts(String text, int from, int to);

    /** Returns a value that is equal for checks that are written alike. */
    Object shape();

    /** The value matches a pattern. */
    record Matches(TextPattern pattern) implements Check {
        @Override
        public boolean accepts(String text, int from, int to) {
            return pattern.matches(text, from, to);
        }

        @Override
        public Object shape() {
            return pattern.source();
        }
    }

    /** A field's rule accepts the value. That may run the app's own code. */
    record Declared(Field<?> field) implements Check {
        @Override
        public boolean accepts(String text, int from, int to) {
            return field.rule().accepts(text.substring(from, to));
        }

        @Override
        public Object shape() {
            return List.of(field.rule().toString(), field.rule().schema());
        }
    }
}
