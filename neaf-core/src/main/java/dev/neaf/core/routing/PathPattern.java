package dev.neaf.core.routing;

import dev.neaf.HttpError;
import dev.neaf.core.routing.Part.Placeholder;
import dev.neaf.core.routing.Part.Slash;
import dev.neaf.core.routing.Part.Text;
import dev.neaf.core.setup.SetupError;
import dev.neaf.core.setup.SourceLine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A parsed route pattern: its canonical text, and the parts of each segment. */
record PathPattern(String text, List<List<Part>> segments) {
    static final PathPattern ROOT = new PathPattern("/", List.of());

    private static final String SIGILS = ":?*>";

    /** Parses a pattern, after making its slashes and dot segments canonical. */
    static PathPattern parse(String pattern) {
        String text;
        try {
            text = CanonicalPath.of(pattern).key();
        } catch (HttpError e) {
            throw mistake(pattern, "is not valid. " + e.detail().orElseThrow());
        }
        if (text.length() == 1) {
            return ROOT;
        }
        List<List<Part>> segments = new ArrayList<>();
        for (int from = 0, to; from < text.length(); from = to) {
            to = text.indexOf('/', from + 1);
            to = to < 0 ? text.length() : to;
            String advice = ForeignSyntax.adviceFor(text.substring(from + 1, to));
            if (advice != null) {
                throw mistake(pattern, advice);
            }
            segments.add(parseSegment(text.substring(from, to), pattern));
        }
        return new PathPattern(text, List.copyOf(segments));
    }

    /** Parses a path that may hold no placeholder. */
    static PathPattern literal(String path) {
        PathPattern pattern = prefix(path);
        if (!pattern.placeholders().isEmpty()) {
            throw mistake(
                    path,
                    "must be literal, but has the placeholder "
                            + pattern.placeholders().get(0).name() + ". Only routes and bridges take placeholders");
        }
        return pattern;
    }

    /** Parses a pattern that covers all below it, and so needs no wildcard. */
    static PathPattern prefix(String path) {
        if (path.endsWith("/*") || path.endsWith("/**")) {
            throw mistake(path, "covers everything below it already. Leave out the star");
        }
        return parse(path);
    }

    /** Returns this pattern continued by another, which can match only at a segment boundary. */
    PathPattern then(PathPattern rest) {
        if (segments.isEmpty() || rest.segments.isEmpty()) {
            return segments.isEmpty() ? rest : this;
        }
        List<List<Part>> all = new ArrayList<>(segments);
        all.addAll(rest.segments);
        List<Part> joint = new ArrayList<>(rest.segments.get(0));
        if (joint.get(0) instanceof Placeholder p) {
            joint.set(0, new Placeholder(p.name(), p.sigil(), Slash.AFTER_PREFIX, p.checks(), p.orElse()));
            all.set(segments.size(), List.copyOf(joint));
        }
        return new PathPattern(text + rest.text, List.copyOf(all));
    }

    /** Returns the rest of this pattern below another, or null if it does not start with that one, as written. */
    @Nullable
    PathPattern below(PathPattern prefix) {
        if (prefix.segments.isEmpty()) {
            return this;
        }
        return (text + "/").startsWith(prefix.text + "/") ? parse(text.substring(prefix.text.length())) : null;
    }

    /** Returns this pattern with each placeholder replaced. */
    PathPattern map(UnaryOperator<Placeholder> change) {
        List<List<Part>> changed = new ArrayList<>();
        for (List<Part> segment : segments) {
            List<Part> parts = new ArrayList<>();
            for (Part part : segment) {
                parts.add(part instanceof Placeholder placeholder ? change.apply(placeholder) : part);
            }
            changed.add(parts);
        }
        return new PathPattern(text, changed);
    }

    List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        for (List<Part> segment : segments) {
            parts.addAll(segment);
        }
        return parts;
    }

    List<Placeholder> placeholders() {
        List<Placeholder> placeholders = new ArrayList<>();
        for (Part part : parts()) {
            if (part instanceof Placeholder placeholder) {
                placeholders.add(placeholder);
            }
        }
        return placeholders;
    }

    @Nullable
    Placeholder placeholder(String name) {
        for (Placeholder placeholder : placeholders()) {
            if (placeholder.name().equals(name)) {
                return placeholder;
            }
        }
        return null;
    }

    private static List<Part> parseSegment(String segment, String pattern) {
        List<Part> parts = new ArrayList<>(2);
        int textStart = 0;
        int at = 1;
        while (at < segment.length()) {
            char c = segment.charAt(at);
            int nameEnd = c == '{' || SIGILS.indexOf(c) >= 0 ? nameEnd(segment, at + 1) : at + 1;
            if (c == '{' && nameEnd > at + 1 && segment.startsWith("}", nameEnd)) {
                throw mistake(
                        pattern,
                        "has braces without a sigil. Write a placeholder as :" + segment.substring(at + 1, nameEnd));
            }
            if (SIGILS.indexOf(c) < 0 || nameEnd == at + 1) {
                at++;
                continue;
            }
            boolean braced = segment.charAt(at - 1) == '{';
            if (braced && !segment.startsWith("}", nameEnd)) {
                throw mistake(pattern, "lacks the } after " + segment.substring(at - 1, nameEnd));
            }
            boolean takesSlash = at == 1 && (c == '?' || c == '>');
            int textEnd = braced || takesSlash ? at - 1 : at;
            if (textEnd > textStart) {
                parts.add(new Text(segment.substring(textStart, textEnd)));
            }
            String name = segment.substring(at + 1, nameEnd);
            parts.add(new Placeholder(name, c, takesSlash ? Slash.OPTIONAL : Slash.NONE, List.of(), null));
            at = braced ? nameEnd + 1 : nameEnd;
            textStart = at;
        }
        if (textStart < segment.length()) {
            parts.add(new Text(segment.substring(textStart)));
        }
        return List.copyOf(parts);
    }

    private static int nameEnd(String segment, int from) {
        int at = from;
        while (at < segment.length()) {
            char c = segment.charAt(at);
            if (c != '_' && !Character.isLetter(c) && !(at > from && Character.isDigit(c))) {
                break;
            }
            at++;
        }
        return at;
    }

    private static SetupError mistake(String path, String problem) {
        return new SetupError("The path " + path + " at " + SourceLine.ofCaller() + " " + problem + ".");
    }
}
