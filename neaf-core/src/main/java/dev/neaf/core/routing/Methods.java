package dev.neaf.core.routing;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** A set of request methods: the named ones, or all but those. Immutable. */
final class Methods {
    static final Methods ALL = new Methods(true, Set.of());
    static final Methods GET = new Methods(false, Set.of("GET"));
    static final Methods HEAD = of(Set.of("HEAD"));
    static final Methods GET_AND_POST = of(Set.of("GET", "POST"));

    private static final Methods GET_AND_HEAD = of(Set.of("GET", "HEAD"));

    private final boolean allBut;
    private final String[] array;

    private Methods(boolean allBut, String[] sorted) {
        this.allBut = allBut;
        this.array = sorted;
    }

    private Methods(boolean allBut, Set<String> names) {
        this.allBut = allBut;
        this.array = names.toArray(new String[0]);
        Arrays.sort(array);
        for (int i = 0; i < array.length; i++) {
            // Servers hand over constants for the usual methods, which then match without a comparison.
            array[i] = array[i].intern();
        }
    }

    static Methods of(Set<String> names) {
        return names.size() == 1 && names.contains("GET") ? GET : new Methods(false, names);
    }

    boolean contains(String method) {
        for (String name : array) {
            if (name.equals(method)) {
                return !allBut;
            }
        }
        return allBut;
    }

    /** Returns whether a method is taken by name, and not just as one of all. */
    boolean lists(String method) {
        return !allBut && contains(method);
    }

    boolean isEmpty() {
        return !allBut && array.length == 0;
    }

    /** Returns the methods, sorted, or none if they cannot be listed. */
    Set<String> listed() {
        return allBut ? Set.of() : Collections.unmodifiableSet(new LinkedHashSet<>(Arrays.asList(array)));
    }

    Methods and(Methods other) {
        Set<String> named = new HashSet<>(Arrays.asList(array));
        Collections.addAll(named, other.array);
        boolean open = allBut && other.allBut;
        if (!open) {
            named.removeIf(name -> !contains(name) || !other.contains(name));
        }
        return new Methods(open, named);
    }

    Methods without(Methods other) {
        return and(other.complement());
    }

    Methods or(Methods other) {
        // Nearly every route asks for just this, to get its HEAD.
        return this == GET && other == HEAD
                ? GET_AND_HEAD
                : complement().without(other).complement();
    }

    private Methods complement() {
        return new Methods(!allBut, array);
    }

    @Override
    public String toString() {
        return allBut ? "every method" : String.join(", ", array);
    }
}
