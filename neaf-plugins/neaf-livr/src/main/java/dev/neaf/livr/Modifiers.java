package dev.neaf.livr;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** LIVR's rules that change a value and never fail. */
final class Modifiers {
    private Modifiers() {}

    /** Lists and objects pass unchanged. */
    static Check text(UnaryOperator<String> change) {
        return Check.present((value, siblings) -> {
            String text = Scalars.text(value);
            return text == null ? value : change.apply(text);
        });
    }

    static Check filter(String characters, boolean keep) {
        return text(text -> text.codePoints()
                .filter(c -> (characters.indexOf(c) >= 0) == keep)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString());
    }

    static Check orElse(@Nullable Object fallback) {
        return (value, siblings) -> Check.isEmpty(value) ? copy(fallback) : value;
    }

    /** A handler may change its data, which must not reach the next request. */
    private static @Nullable Object copy(@Nullable Object value) {
        if (value instanceof List<?> items) {
            List<@Nullable Object> copy = new ArrayList<>();
            items.forEach(item -> copy.add(copy(item)));
            return copy;
        }
        if (value instanceof Map<?, ?> fields) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            fields.forEach((name, field) -> copy.put(name, copy(field)));
            return copy;
        }
        return value;
    }
}
