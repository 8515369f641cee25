package dev.neaf.middleware;

import dev.neaf.App;
import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Plugin;
import dev.neaf.Rule;
import dev.neaf.Scope;
import java.util.List;

/** One plugin's settings, and the checks that they share with options given in code. */
record Options(Config section) {
    static Options of(App app, Plugin plugin) {
        return new Options(app.config().section("plugins").section(plugin.name()));
    }

    <T> T get(String name, Rule<T> rule, T fallback) {
        return section.get(Field.of(name, rule).orElse(fallback));
    }

    /** Returns a list that must be set, unless the code gave one. */
    <T> List<T> required(String name, Rule<T> item, List<T> fallback) {
        Field<List<T>> field = Field.of(name, Rule.list(item).size(1, Integer.MAX_VALUE));
        return section.get(fallback.isEmpty() ? field : field.orElse(fallback));
    }

    List<String> excluded(List<String> fallback) {
        return get("exclude", Rule.list(path()), fallback);
    }

    static Scope without(List<String> paths, Scope scope) {
        return paths.isEmpty() ? scope : scope.exclude(paths.toArray(String[]::new));
    }

    /** Returns whether a canonical path is at or below one of these. */
    static boolean covers(List<String> prefixes, String path) {
        for (String prefix : prefixes) {
            if (path.startsWith(prefix) && (path.length() == prefix.length() || path.charAt(prefix.length()) == '/')) {
                return true;
            }
        }
        return false;
    }

    static Rule<String> path() {
        return Rule.text("(/[^/]+)+").named("BAD_PATH", "must be a path such as /health");
    }

    static Rule<String> token() {
        return Rule.text("[!#$%&'*+.^_`|~0-9A-Za-z-]+").named("BAD_NAME", "must be a name without spaces");
    }

    /** Returns values from code as a rule converts them; {@code wanted} says what they should be. */
    static <T> List<T> checked(Rule<T> rule, String wanted, String... values) {
        return List.of(values).stream()
                .map(value -> rule.parse(value)
                        .orElseThrow(() -> new IllegalArgumentException("\"" + value + "\" is not " + wanted)))
                .toList();
    }

    static List<String> paths(String... paths) {
        return checked(path(), "a path such as /health", paths);
    }
}
