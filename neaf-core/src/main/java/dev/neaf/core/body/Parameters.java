package dev.neaf.core.body;

import dev.neaf.HttpError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The decoded parameters of a query or form, unchecked. Names that collide stay cheap, since the map sorts them. */
public final class Parameters {
    private static final String LIST_MARK = "[]";

    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final int limit;
    private int count;
    private boolean hasListMarks;

    Parameters(int limit) {
        this.limit = limit;
    }

    /** Returns the values sent under a name, followed by those sent under it with {@code []} appended. */
    public List<String> get(String name) {
        List<String> plain = values.getOrDefault(name, List.of());
        List<String> marked = hasListMarks ? values.get(name + LIST_MARK) : null;
        if (marked == null) {
            return plain;
        }
        List<String> both = new ArrayList<>(plain);
        both.addAll(marked);
        return both;
    }

    /** Returns whether a name was sent with {@code []} appended. */
    public boolean hasListMark(String name) {
        return hasListMarks && values.containsKey(name + LIST_MARK);
    }

    /** Replaces a name's values, and drops the names below it, which a list or object would add to them. */
    public void replace(String name, List<String> replacement) {
        values.keySet()
                .removeIf(other -> other.startsWith(name)
                        && (other.startsWith("[", name.length()) || other.startsWith(".", name.length())));
        if (replacement.isEmpty()) {
            values.remove(name);
        } else {
            values.put(name, replacement);
            hasListMarks |= name.endsWith(LIST_MARK);
        }
    }

    /** Returns a view of all values, by their names as sent. */
    public Map<String, List<String>> all() {
        return Collections.unmodifiableMap(values);
    }

    void add(String name, String value) {
        if (++count > limit) {
            throw new HttpError(413, "There are more than " + limit + " parameters (limits.params)");
        }
        hasListMarks |= name.endsWith(LIST_MARK);
        values.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(value);
    }
}
