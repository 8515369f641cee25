package dev.neaf.core.routing;

import dev.neaf.core.routing.Part.Placeholder;
import dev.neaf.core.routing.Part.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that decides which paths a route takes: its whole pattern, with checks and defaults, and its tail. */
final class Template {
    final PathPattern pattern;
    final Part[] parts;
    final Tail tail;

    /** Each segment is literal text or one required placeholder, so there is only one way to split a path. */
    final boolean isSimple;

    /** Matching may run the app's own code, whose answer cannot be worked out in advance. */
    final boolean callsApp;

    private final boolean hasChecks;

    Template(PathPattern pattern, Tail tail) {
        this.pattern = pattern;
        this.parts = pattern.parts().toArray(new Part[0]);
        this.tail = tail;
        boolean simple = true;
        for (List<Part> segment : pattern.segments()) {
            simple &= Outline.Segment.of(segment).isSimple();
        }
        boolean checked = false;
        boolean declared = tail.hasChecks();
        for (Placeholder placeholder : pattern.placeholders()) {
            for (Check check : placeholder.checks()) {
                checked = true;
                declared |= check instanceof Check.Declared;
            }
        }
        this.isSimple = simple;
        this.hasChecks = checked;
        this.callsApp = declared;
    }

    /**
     * Finishes matching a path that the {@link SegmentTree} has led to this simple template, so that only checks and
     * the tail are left. Returns the tail's groups, or null.
     */
    @Nullable
    List<@Nullable String> matchSimple(CanonicalPath path) {
        if (!hasChecks && !tail.hasPattern()) {
            return tail.match(path, path.length());
        }
        int at = 0;
        for (Part part : parts) {
            int end = simpleEnd(part, path, at);
            if (part instanceof Placeholder placeholder && !placeholder.accepts(path, at, end)) {
                return null;
            }
            at = end;
        }
        return tail.match(path, at);
    }

    /** Returns the index of the part that is the placeholder with a name, or -1. */
    int indexOf(String name) {
        for (int i = 0; i < parts.length; i++) {
            if (parts[i] instanceof Placeholder placeholder
                    && placeholder.name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    /** Returns the value or default of the placeholder at an index, in a path that matched. */
    @Nullable
    String value(CanonicalPath path, int @Nullable [] ends, int index) {
        Placeholder placeholder = (Placeholder) parts[index];
        int start = start(path, ends, index);
        int end = ends == null ? path.segmentEnd(start) : ends[index];
        return start == end
                ? placeholder.orElse()
                : placeholder.value(path, placeholder.takesSlash() ? start + 1 : start, end);
    }

    /** Returns where a part starts in a path that matched, given the {@link Splitter}'s ends unless it is simple. */
    int start(CanonicalPath path, int @Nullable [] ends, int index) {
        if (ends != null) {
            return index == 0 ? 0 : ends[index - 1];
        }
        int at = 0;
        for (int i = 0; i < index; i++) {
            at = simpleEnd(parts[i], path, at);
        }
        return at;
    }

    private static int simpleEnd(Part part, CanonicalPath path, int from) {
        return part instanceof Text text ? from + text.text().length() : path.segmentEnd(from);
    }

    Template withoutTail() {
        return tail == Tail.NONE ? this : new Template(pattern, Tail.NONE);
    }

    /** Returns a value that is equal for templates that differ only in names and defaults. */
    List<Object> shape() {
        List<Object> shape = new ArrayList<>(parts.length + 1);
        for (Part part : parts) {
            shape.add(part.shape());
        }
        shape.add(tail.shape());
        return shape;
    }

    /** Returns the pattern as listings and messages show it. */
    String text() {
        if (!tail.isRegexRoute()) {
            return pattern.text();
        }
        return parts.length == 0 ? tail.source() : prefixed(pattern.text(), tail.source());
    }

    /** Returns the text of a pattern or regular expression below a prefix other than the root. */
    static String prefixed(String prefix, String text) {
        return prefix + (text.equals("/") ? "" : text.startsWith("^") ? text.substring(1) : text);
    }
}
