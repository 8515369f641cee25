package dev.neaf.core.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of a few words, or of an enum's names. Case is ignored in names, though an exact match wins. */
final class ChoiceRule<T> extends BaseRule<T> {
    private final List<String> words;
    private final Class<T> type;
    private final Map<String, T> exact = new HashMap<>();
    private final Map<String, T> folded = new HashMap<>();

    ChoiceRule(List<String> words, List<T> values, Class<T> type) {
        if (words.isEmpty()) {
            throw new IllegalArgumentException("Rule.oneOf needs at least one choice");
        }
        this.words = List.copyOf(words);
        this.type = type;
        for (int i = 0; i < words.size(); i++) {
            exact.put(words.get(i), values.get(i));
            if (type.isEnum()) {
                folded.putIfAbsent(words.get(i).toLowerCase(Locale.ROOT), values.get(i));
            }
        }
    }

    @Override
    Object check(Object value) {
        String text = text(value);
        T choice = text == null ? null : find(text);
        return choice != null
                ? choice
                : Failure.bound("NOT_ALLOWED", "must be one of {limit}", String.join(", ", words));
    }

    private @Nullable T find(String text) {
        T choice = exact.get(exact.containsKey(text) ? text : text.strip());
        return choice != null ? choice : folded.get(text.strip().toLowerCase(Locale.ROOT));
    }

    @Override
    Class<?> type() {
        return type;
    }

    @Override
    void describe(Map<String, Object> schema) {
        schema.put("type", "string");
        schema.put("enum", words);
    }

    @Override
    void describeInput(Map<String, String> attributes) {
        attributes.put("type", "text");
    }

    @Override
    public String toString() {
        return String.join("|", words);
    }
}
