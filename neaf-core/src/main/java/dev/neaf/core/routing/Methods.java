package dev.neaf.core.routing;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/** A set of request methods: the named ones, or all but those. Immutable. */
final class Methods {
    static final Methods ALL = new Methods(true, Set.of());
    static final Methods GET = of(Set.of("GET"));
    static final Methods HEAD = of(Set.of("HEAD"));
    static final Methods GET_AND_POST = of(Set.of("GET", "POST"));

    private final boolean allBut;
    private final Set<String> names;
    private final String[] array;

    private Methods(boolean allBut, Set<String> names) {
        this.allBut = allBut;
        this.names = Collections.unmodifiableSet(new TreeSet<>(names));
        this.array = this.names.toArray(new String[0]);
    }

    static Methods of(Set<String> names) {
        return new Methods(false, names);
    }

    boolean contains(String method) {
        for (String name : array) {
            if (name.equals(method)) {
                return !allBut;
            }
        }
        return allBut;
    }

    boolean isEmpty() {
        return !allBut && names.isEmpty();
    }

    /** Returns the methods, sorted, or none if they cannot be listed. */
    Set<String> listed() {
        return allBut ? Set.of() : names;
    }

    Methods and(Methods other) {
        Set<String> named = new TreeSet<>(names);
        named.addAll(other.names);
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
        return complement().without(other).complement();
    }

    private Methods complement() {
        return new Methods(!allBut, names);
    }

    @Override
    public String toString() {
        return allBut ? "every method" : String.join(", ", names);
    }
}
