package dev.neaf.livr;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One compiled rule. */
@FunctionalInterface
interface Check {
    /** Returns the value, perhaps changed, or an {@link Invalid}. The siblings are the object that holds it. */
    @Nullable
    Object apply(@Nullable Object value, Map<?, ?> siblings);

    static boolean isEmpty(@Nullable Object value) {
        return value == null || "".equals(value);
    }

    /** Returns a check that lets empty values through, as nearly all rules do. */
    static Check present(OfValue check) {
        return (value, siblings) -> value == null || isEmpty(value) ? value : check.apply(value, siblings);
    }

    /** Returns a check of a value's text, which refuses lists and objects. */
    static Check scalar(Function<String, Object> check) {
        return present((value, siblings) -> {
            String text = Scalars.text(value);
            return text == null ? Invalid.wrongKind("a single value") : check.apply(text);
        });
    }

    /** A check that is never given an empty value. */
    @FunctionalInterface
    interface OfValue {
        @Nullable
        Object apply(Object value, Map<?, ?> siblings);
    }
}
