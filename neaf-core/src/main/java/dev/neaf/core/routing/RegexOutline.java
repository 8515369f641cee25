package dev.neaf.core.routing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What routing reads from the text of a regular expression, since Java 17 offers neither.
 *
 * @param names the number of each named group
 * @param literalSegments the whole segments that every matching path starts with, as far as that is plain to see
 */
record RegexOutline(Map<String, Integer> names, List<String> literalSegments) {
    private static final int BLURRING_FLAGS = Pattern.CASE_INSENSITIVE | Pattern.COMMENTS | Pattern.CANON_EQ;

    static RegexOutline of(Pattern regex) {
        if ((regex.flags() & Pattern.LITERAL) != 0) {
            return new RegexOutline(Map.of(), List.of());
        }
        String source = regex.pattern();
        boolean comments = (regex.flags() & Pattern.COMMENTS) != 0;
        Map<String, Integer> names = new LinkedHashMap<>();
        boolean alternation = false;
        int groups = 0;
        int depth = 0;
        int classDepth = 0;
        int at = 0;
        while (at < source.length()) {
            char c = source.charAt(at++);
            if (c == '\\') {
                at = source.startsWith("Q", at) ? after(source, "\\E", at) : at + (source.startsWith("c", at) ? 2 : 1);
            } else if (c == '#' && comments) {
                at = after(source, "\n", at);
            } else if (c == '[') {
                classDepth++;
                // A bracket that comes first in a class is one of its members.
                at += source.startsWith("]", at) ? 1 : source.startsWith("^]", at) ? 2 : 0;
            } else if (classDepth > 0) {
                classDepth -= c == ']' ? 1 : 0;
            } else if (c == '(') {
                depth++;
                if (!source.startsWith("?", at)) {
                    groups++;
                } else if (source.startsWith("?<", at) && Character.isLetter(source.charAt(at + 2))) {
                    names.put(source.substring(at + 2, source.indexOf('>', at)), ++groups);
                } else {
                    comments |= switchesCommentsOn(source, at + 1);
                }
            } else if (c == ')') {
                depth--;
            } else if (c == '|' && depth == 0) {
                alternation = true;
            }
        }
        if (!names.isEmpty() && groups != regex.matcher("").groupCount()) {
            throw new IllegalArgumentException("Its named groups cannot be told apart; write it without comments");
        }
        boolean plain = !alternation && !comments && (regex.flags() & BLURRING_FLAGS) == 0;
        return new RegexOutline(names, plain ? leadingSegments(source) : List.of());
    }

    private static int after(String source, String end, int from) {
        int found = source.indexOf(end, from);
        return found < 0 ? source.length() : found + end.length();
    }

    private static boolean switchesCommentsOn(String source, int from) {
        for (int at = from; at < source.length() && Character.isLetter(source.charAt(at)); at++) {
            if (source.charAt(at) == 'x') {
                return true;
            }
        }
        return false;
    }

    private static List<String> leadingSegments(String source) {
        int at = source.startsWith("^") ? 1 : 0;
        if (!source.startsWith("/", at++)) {
            return List.of();
        }
        List<String> segments = new ArrayList<>();
        StringBuilder segment = new StringBuilder();
        while (at + 1 < source.length()) {
            char c = source.charAt(at++);
            char next = source.charAt(at);
            if (Character.isLetterOrDigit(c) || "-_~@".indexOf(c) >= 0) {
                segment.append(c);
            } else if (c == '\\' && (next == '.' || next == '-')) {
                segment.append(source.charAt(at++));
            } else if (c == '/' && !segment.isEmpty() && "?*{".indexOf(next) < 0 && !source.startsWith("\\Q\\E", at)) {
                segments.add(segment.toString());
                segment.setLength(0);
            } else {
                break;
            }
        }
        return segments;
    }
}
