package dev.neaf.core.settings;

import dev.neaf.core.settings.Setting.Branch;
import dev.neaf.core.settings.Setting.Form;
import dev.neaf.core.settings.Setting.Leaf;
import dev.neaf.core.setup.SetupError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays stronger settings over weaker ones. */
final class Merge {
    /** The prefixes, in the order in which those of one key apply. */
    private static final List<String> PREFIXES = List.of("+", "-", "=", "");

    private Merge() {}

    /** Returns both sections as one, with the overlay's prefixes resolved. */
    static Branch of(Branch base, Branch overlay) {
        return sections(base, overlay, "");
    }

    /** Returns the prefix that a key starts with, or the empty string. */
    static String prefixOf(String key) {
        return key.length() > 1 && PREFIXES.contains(key.substring(0, 1)) ? key.substring(0, 1) : "";
    }

    private static Branch sections(Branch base, Branch overlay, String parent) {
        Map<String, Setting> merged = new LinkedHashMap<>(base.children());
        for (String prefix : PREFIXES) {
            overlay.children().forEach((key, value) -> {
                if (prefixOf(key).equals(prefix)) {
                    String name = key.substring(prefix.length());
                    Setting old = merged.get(name);
                    if (old != null && !prefix.equals("=")) {
                        merged.put(name, values(old, prefix, value, parent + name));
                    } else if (!prefix.equals("-")) {
                        merged.put(name, fresh(value, parent + name));
                    }
                }
            });
        }
        return new Branch(merged, overlay.source());
    }

    private static Setting fresh(Setting value, String path) {
        return value instanceof Branch section ? sections(Branch.EMPTY, section, path + ".") : value;
    }

    private static Setting values(Setting old, String prefix, Setting value, String path) {
        if (old instanceof Branch base && value instanceof Branch overlay && !prefix.equals("-")) {
            return sections(base, overlay, path + ".");
        }
        if (old instanceof Leaf base && value instanceof Leaf overlay) {
            boolean typed = base.form() == Form.TYPED && overlay.form() == Form.TYPED;
            List<?> have = base.items();
            List<?> given = overlay.items();
            if (prefix.isEmpty() && (!typed || (have == null && given == null))) {
                return overlay;
            }
            if (have != null && given != null) {
                return new Leaf(lists(have, prefix, given), base.source() + " and " + overlay.source(), Form.TYPED);
            }
        }
        throw new SetupError("The setting " + path + " is " + kind(value) + " in " + value.source() + " and "
                + kind(old) + " in " + old.source() + ". "
                + switch (prefix) {
                    case "+" -> "The prefix + adds a list to a list, or a section to a section.";
                    case "-" -> "The prefix - removes a list from a list.";
                    default -> "Make them alike, or in a file put = before the key to replace the value.";
                });
    }

    private static List<@Nullable Object> lists(List<?> have, String prefix, List<?> given) {
        if (prefix.equals("-")) {
            return surplus(have, given);
        }
        List<@Nullable Object> all = new ArrayList<>(have);
        all.addAll(prefix.equals("+") ? given : surplus(given, have));
        return all;
    }

    /** Returns the items without one occurrence of each of the others. */
    private static List<@Nullable Object> surplus(List<?> items, List<?> others) {
        Map<Object, Integer> counts = new HashMap<>();
        others.forEach(other -> counts.merge(comparable(other), 1, Integer::sum));
        List<@Nullable Object> rest = new ArrayList<>();
        for (Object item : items) {
            if (counts.merge(comparable(item), -1, Integer::sum) < 0) {
                rest.add(item);
            }
        }
        return rest;
    }

    // Scalars compare as text, since formats differ in the types that they give.
    private static Object comparable(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> copy = new HashMap<>();
            map.forEach((key, child) -> copy.put(String.valueOf(key), comparable(child)));
            return copy;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Merge::comparable).toList();
        }
        return value == null ? Void.class : value.toString();
    }

    private static String kind(Setting node) {
        return node instanceof Branch ? "a section" : node.plain() instanceof List ? "a list" : "a single value";
    }
}
