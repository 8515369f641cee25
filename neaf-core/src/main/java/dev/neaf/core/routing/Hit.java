package dev.neaf.core.routing;

import dev.neaf.Match;
import dev.neaf.RouteInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An endpoint that matched a path. Values are cut from the path only when asked for. Immutable. */
public final class Hit implements Match {
    private final Endpoint endpoint;
    private final CanonicalPath path;

    /** Where each part of the template ends; null for a simple template, where that is quick to find again. */
    private final int @Nullable [] ends;

    private final List<@Nullable String> groups;

    private Hit(Endpoint endpoint, CanonicalPath path, int @Nullable [] ends, List<@Nullable String> groups) {
        this.endpoint = endpoint;
        this.path = path;
        this.ends = ends;
        this.groups = groups;
    }

    /** Matches a path against an endpoint that the {@link SegmentTree} found for it. */
    static @Nullable Hit of(Endpoint endpoint, CanonicalPath path) {
        if (endpoint.template.isSimple) {
            List<@Nullable String> groups = endpoint.template.matchSimple(path);
            return groups == null ? null : new Hit(endpoint, path, null, groups);
        }
        Splitter splitter = new Splitter(endpoint.template, path);
        List<@Nullable String> groups = splitter.match();
        return groups == null ? null : new Hit(endpoint, path, splitter.ends(), groups);
    }

    /** Returns what matched. */
    public Endpoint endpoint() {
        return endpoint;
    }

    /**
     * Returns a placeholder's value or default, or a named group's text.
     *
     * @throws IllegalArgumentException if the route has no such name
     */
    public Optional<String> capture(String name) {
        Template template = endpoint.template;
        Template.Slot slot = template.slot(name);
        return Optional.ofNullable(slot == null ? group(name) : template.value(path, ends, slot));
    }

    @Override
    public Optional<RouteInfo> info() {
        return Optional.of(endpoint);
    }

    @Override
    public String prefix() {
        return endpoint.isRegex() ? path.text() : path.text(0, Math.max(1, patternEnd()));
    }

    @Override
    public String pathInfo() {
        int length = path.key().length();
        return endpoint.template.tail.isPathInfo() ? path.text(Math.min(patternEnd() + 1, length), length) : "";
    }

    @Override
    public List<@Nullable String> captures() {
        Template template = endpoint.template;
        List<@Nullable String> captures = new ArrayList<>();
        for (Template.Slot slot : template.slots) {
            captures.add(template.value(path, ends, slot));
        }
        captures.addAll(groups);
        return Collections.unmodifiableList(captures);
    }

    /** Returns the hit that gives this one's bridge the same values, or null if it could have had no others. */
    @Nullable
    Hit forBridge() {
        Endpoint bridge = endpoint.bridge;
        if (bridge == null || bridge.template.isSimple || ends == null) {
            return null;
        }
        return new Hit(bridge, path, Arrays.copyOf(ends, bridge.template.parts.length), Collections.emptyList());
    }

    boolean isSameAs(Hit other) {
        return endpoint == other.endpoint && Arrays.equals(ends, other.ends);
    }

    private int patternEnd() {
        return endpoint.template.end(path, ends);
    }

    private @Nullable String group(String name) {
        Integer group = endpoint.template.tail.names().get(name);
        if (group == null) {
            throw new IllegalArgumentException(
                    "The route " + endpoint.row + " has no placeholder or group named " + name);
        }
        return groups.get(group - 1);
    }
}
