package dev.neaf.bench.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A route table, and paths to look up in it with their right answers.
 *
 * @param checksIds whether each {@code :id} takes digits only
 * @param probes the paths that are timed
 * @param refused paths that only the checks keep from matching
 */
record Workload(List<String> patterns, boolean checksIds, List<Probe> probes, List<Probe> refused) {
    static final int PROBES = 64;
    static final int NO_ROUTE = -1;

    /** A path, the index of its route, and the values in it. */
    record Probe(String path, int route, List<String> values) {}

    static Workload of(String table, String lookup) {
        if (!List.of("literal", "placeholder", "checked", "miss").contains(lookup)) {
            throw new IllegalArgumentException("No lookup is called " + lookup);
        }
        List<String> patterns = table.equals("github") ? Tables.github() : Tables.generated(Integer.parseInt(table));
        List<Integer> targets = new ArrayList<>();
        for (int i = 0; i < patterns.size(); i++) {
            List<String> names = names(patterns.get(i));
            if (lookup.equals("literal") ? names.isEmpty() : names.contains("id")) {
                targets.add(i);
            }
        }
        Collections.shuffle(targets, new Random(1));
        List<Probe> probes = new ArrayList<>();
        List<Probe> refused = new ArrayList<>();
        for (int i = 0; i < PROBES; i++) {
            Probe hit = probe(patterns, targets.get(i % targets.size()), i);
            // A miss that shows only at the end is the dearest kind.
            probes.add(lookup.equals("miss") ? miss(hit.path() + "/none") : hit);
            if (lookup.equals("checked")) {
                refused.add(miss(hit.path().replace(id(i), "x" + id(i))));
            }
        }
        return new Workload(patterns, lookup.equals("checked"), probes, refused);
    }

    /** Returns a path for a route, whose values vary with the turn. */
    static Probe probe(List<String> patterns, int route, int turn) {
        String path = patterns.get(route);
        List<String> values = new ArrayList<>();
        for (String name : names(path)) {
            String value = name.equals("id") ? id(turn) : name + "-" + turn;
            path = path.replace(":" + name, value);
            values.add(value);
        }
        return new Probe(path, route, values);
    }

    static List<String> names(String pattern) {
        return Arrays.stream(pattern.split("/"))
                .filter(segment -> segment.startsWith(":"))
                .map(segment -> segment.substring(1))
                .toList();
    }

    private static String id(int turn) {
        return Integer.toString(100_000 + 37 * turn);
    }

    private static Probe miss(String path) {
        return new Probe(path, NO_ROUTE, List.of());
    }
}
