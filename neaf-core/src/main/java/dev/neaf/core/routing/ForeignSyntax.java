package dev.neaf.core.routing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises what other routers take as a placeholder. Read as text, it would make a route that never matches. */
final class ForeignSyntax {
    private static final String NAME = "([\\p{L}_][\\p{L}\\d_]*)";

    private ForeignSyntax() {}

    /** Returns what is wrong with a pattern's segment and what to write instead, or null if it is Neaf's own. */
    static @Nullable String adviceFor(String segment) {
        if (segment.equals("*") || segment.startsWith("**") || segment.startsWith("*.")) {
            return "has a star without a name. Write *rest for one or more segments, or >rest for any number";
        }
        String name = find(segment, '<', "<(?:\\w+:)?" + NAME + ">");
        if (name != null) {
            return "has angle brackets. Write a placeholder as :" + name;
        }
        name = find(segment, '?', ":" + NAME + "\\?$");
        if (name != null) {
            return "has a ? after a placeholder. Write an optional one as ?" + name;
        }
        name = find(segment, '(', ":" + NAME + "\\(");
        if (name == null) {
            name = find(segment, '{', "\\{" + NAME + ":");
        }
        if (name != null) {
            return "has a check inside it. Write :" + name + ", and add .check(\"" + name + "\", pattern) to the route";
        }
        name = find(segment, '=', "\\?" + NAME + "=");
        return name == null ? null : "has a query. Leave it out, and read it with param(\"" + name + "\", pattern)";
    }

    /** The mark spares ordinary routes the cost of compiling a regular expression at start-up. */
    private static @Nullable String find(String segment, char mark, String regex) {
        if (segment.indexOf(mark) < 0) {
            return null;
        }
        Matcher matcher = Pattern.compile(regex).matcher(segment);
        return matcher.find() ? matcher.group(1) : null;
    }
}
