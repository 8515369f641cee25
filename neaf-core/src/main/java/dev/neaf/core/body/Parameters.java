package dev.neaf.core.body;

import dev.neaf.HttpError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The decoded parameters of a query or form, unchecked. A few plain ones are kept in a chain, which is quicker to make
 * and to search than a map. In the map, names that collide stay cheap, since it sorts them.
 */
public final class Parameters {
    private static final String LIST_MARK = "[]";
    private static final int FEW = 8;

    private record Pair(
            String name, int hash, String value, @Nullable Pair earlier) {}

    private final int limit;
    private int count;
    private boolean hasListMarks;

    /** All parameters, while there is no map. */
    private @Nullable Pair latest;

    private @Nullable Map<String, List<String>> byName;

    Parameters(int limit) {
        this.limit = limit;
    }

    /** Returns the last of the values that {@link #get} would, or null. */
    public @Nullable String last(String name) {
        if (byName != null) {
            List<String> values = get(name);
            return values.isEmpty() ? null : values.get(values.size() - 1);
        }
        int hash = name.hashCode();
        for (Pair pair = latest; pair != null; pair = pair.earlier) {
            if (pair.hash == hash && pair.name.equals(name)) {
                return pair.value;
            }
        }
        return null;
    }

    /** Returns the values sent under a name, followed by those sent under it with {@code []} appended. */
    public List<String> get(String name) {
        List<String> plain = map().getOrDefault(name, List.of());
        List<String> marked = hasListMarks ? map().get(name + LIST_MARK) : null;
        if (marked == null) {
            return plain;
        }
        List<String> both = new ArrayList<>(plain);
        both.addAll(marked);
        return both;
    }

    /** Returns whether a name was sent with {@code []} appended. */
    public boolean hasListMark(String name) {
        return hasListMarks && map().containsKey(name + LIST_MARK);
    }

    /** Replaces a name's values, and drops the names below it, which a list or object would add to them. */
    public void replace(String name, List<String> replacement) {
        Map<String, List<String>> changed = map();
        changed.keySet()
                .removeIf(other -> other.startsWith(name)
                        && (other.startsWith("[", name.length()) || other.startsWith(".", name.length())));
        if (replacement.isEmpty()) {
            changed.remove(name);
        } else {
            changed.put(name, replacement);
            hasListMarks |= name.endsWith(LIST_MARK);
        }
    }

    /** Returns a view of all values, by their names as sent. */
    public Map<String, List<String>> all() {
        return Collections.unmodifiableMap(map());
    }

    void add(String name, String value) {
        if (++count > limit) {
            throw new HttpError(413, "There are more than " + limit + " parameters (limits.params)");
        }
        hasListMarks |= name.endsWith(LIST_MARK);
        if (byName == null && count <= FEW && !hasListMarks) {
            latest = new Pair(name, name.hashCode(), value, latest);
        } else {
            put(map(), name, value);
        }
    }

    private Map<String, List<String>> map() {
        if (byName == null) {
            byName = new LinkedHashMap<>();
            putAll(byName, latest);
        }
        return byName;
    }

    private static void putAll(Map<String, List<String>> map, @Nullable Pair last) {
        if (last != null) {
            putAll(map, last.earlier);
            put(map, last.name, last.value);
        }
    }

    private static void put(Map<String, List<String>> map, String name, String value) {
        map.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(value);
    }
}
