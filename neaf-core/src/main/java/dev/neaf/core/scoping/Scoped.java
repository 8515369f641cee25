package dev.neaf.core.scoping;

import dev.neaf.Scope;
import dev.neaf.core.http.HeaderList;
import dev.neaf.core.routing.CanonicalPath;
import dev.neaf.core.setup.Freeze;
import dev.neaf.core.setup.SetupError;
import dev.neaf.core.setup.SourceLine;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A hook, filter, default, helper or error handler, and where it applies.
 *
 * @param <T> what applies
 */
public final class Scoped<T> implements Scope {
    private final T value;
    private final String base;
    private final boolean takesPaths;
    private final Freeze freeze;
    private final String source = SourceLine.ofCaller();
    private final List<String> paths = new ArrayList<>();
    private final List<String> excluded = new ArrayList<>();
    private final Set<String> methods = new HashSet<>();
    private boolean prepended;
    private boolean nonBlocking;

    Scoped(T value, String base, boolean takesPaths, Freeze freeze) {
        this.value = value;
        this.base = base;
        this.takesPaths = takesPaths;
        this.freeze = freeze;
    }

    /** Returns what applies. */
    public T value() {
        return value;
    }

    /** Returns where it was added, as {@code File.java:line}. */
    public String source() {
        return source;
    }

    @Override
    public Scope path(String... prefixes) {
        return addPaths(paths, prefixes);
    }

    @Override
    public Scope exclude(String... prefixes) {
        return addPaths(excluded, prefixes);
    }

    @Override
    public Scope methods(String... names) {
        requireSome(names);
        for (String name : names) {
            if (!HeaderList.isToken(name)) {
                throw new SetupError("\"" + name + "\" at " + SourceLine.ofCaller()
                        + " is no HTTP method. Give each method as an argument of its own.");
            }
            methods.add(name.toUpperCase(Locale.ROOT));
        }
        if (methods.contains("GET")) {
            methods.add("HEAD");
        }
        return this;
    }

    @Override
    public Scope prepend() {
        freeze.check();
        prepended = true;
        return this;
    }

    @Override
    public Scope nonBlocking() {
        freeze.check();
        nonBlocking = true;
        return this;
    }

    boolean isPrepended() {
        return prepended;
    }

    boolean blocks() {
        return !nonBlocking;
    }

    Set<String> methods() {
        return methods;
    }

    /** Returns the paths at which this starts or stops applying. */
    Stream<String> boundaries() {
        return Stream.concat(included().stream(), excluded.stream());
    }

    /** Returns the length of the longest own path that covers a request, or -1 if this does not apply to it. */
    int reach(String method, String path) {
        if (!methods.isEmpty() && !methods.contains(method)) {
            return -1;
        }
        return longestCovering(excluded, path) >= 0 ? -1 : longestCovering(included(), path);
    }

    private List<String> included() {
        return paths.isEmpty() ? List.of(base) : paths;
    }

    private static int longestCovering(List<String> prefixes, String path) {
        int longest = -1;
        for (String prefix : prefixes) {
            if (prefix.equals("/") || path.equals(prefix) || path.startsWith(prefix + "/")) {
                longest = Math.max(longest, prefix.length());
            }
        }
        return longest;
    }

    private Scope addPaths(List<String> target, String[] prefixes) {
        requireSome(prefixes);
        if (!takesPaths) {
            throw new SetupError("The preRoute hook at " + source
                    + " cannot be scoped by path, since it runs before the path is settled. Use preLogic or a filter.");
        }
        for (String prefix : prefixes) {
            target.add(CanonicalPath.literal(base + "/" + prefix));
        }
        return this;
    }

    private void requireSome(String[] values) {
        freeze.check();
        if (values.length == 0) {
            throw new SetupError(
                    "The scope at " + SourceLine.ofCaller() + " is given an empty list. Name at least one.");
        }
    }
}
