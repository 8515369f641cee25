package dev.neaf.core.http;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The {@code ; name=value} pairs in a header. Names are put in lower case, and the first of a name counts. */
public final class HeaderParams {
    private HeaderParams() {}

    /** Returns the pairs in a header's value, skipping what is no pair. In quotes, a backslash escapes. */
    public static Map<String, String> parse(String text) {
        return parse(text, false);
    }

    /**
     * As {@link #parse(String)}, for the headers of a form's part. Browsers leave backslashes there as they are, while
     * other clients put one before a quote.
     */
    public static Map<String, String> parseOfPart(String text) {
        return parse(text, true);
    }

    private static Map<String, String> parse(String text, boolean ofPart) {
        Map<String, String> params = new HashMap<>(4);
        int at = 0;
        while (at < text.length()) {
            int start = at;
            while (at < text.length() && text.charAt(at) != '=' && text.charAt(at) != ';') {
                at++;
            }
            if (at < text.length() && text.charAt(at) == '=') {
                String name = text.substring(start, at).strip().toLowerCase(Locale.ROOT);
                at = skipSpaces(text, at + 1);
                if (text.startsWith("\"", at)) {
                    StringBuilder value = new StringBuilder();
                    at = endOfPair(text, unquote(text, at + 1, value, ofPart));
                    params.putIfAbsent(name, value.toString());
                } else {
                    int end = endOfPair(text, at);
                    params.putIfAbsent(name, text.substring(at, end).strip());
                    at = end;
                }
            }
            at++;
        }
        return params;
    }

    /** Returns the place of the closing quote, or the end of the text. */
    private static int unquote(String text, int from, StringBuilder value, boolean ofPart) {
        int at = from;
        while (at < text.length() && text.charAt(at) != '"') {
            if (text.charAt(at) == '\\' && at + 1 < text.length() && (!ofPart || isInnerQuote(text, at + 1))) {
                at++;
            }
            value.append(text.charAt(at++));
        }
        return at;
    }

    private static boolean isInnerQuote(String text, int at) {
        if (text.charAt(at) != '"') {
            return false;
        }
        int next = skipSpaces(text, at + 1);
        return next < text.length() && text.charAt(next) != ';';
    }

    private static int endOfPair(String text, int from) {
        int end = text.indexOf(';', from);
        return end < 0 ? text.length() : end;
    }

    private static int skipSpaces(String text, int from) {
        int at = from;
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }
}
