package dev.neaf.core.matching;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Neaf's patterns: a dot matches line breaks, words are Unicode, and all else is as in {@link Pattern}. */
final class Dialect {
    private Dialect() {}

    /** The flag is in the text too, so that the result can be embedded in a larger expression. */
    static Pattern compile(String source) {
        try {
            return Pattern.compile("(?s)" + widenWords(source), Pattern.DOTALL);
        } catch (PatternSyntaxException e) {
            // Fails in the same way, but quotes what the author wrote.
            Pattern unused = Pattern.compile(source);
            throw e;
        }
    }

    /** The flag for Unicode classes would also widen digits, POSIX classes and case folding. */
    private static String widenWords(String source) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < source.length()) {
            int end = tokenEnd(source, at);
            String token = source.substring(at, end);
            out.append(
                    switch (token) {
                        case "\\w" -> "\\p{IsWord}";
                        case "\\W" -> "\\P{IsWord}";
                        case "\\b", "\\B" -> source.startsWith("{g}", end) ? token : "(?U:" + token + ")";
                        default -> token;
                    });
            at = end;
        }
        return out.toString();
    }

    /** Writes each quoted character as an escape, which means the same in and out of a class. */
    static String unquote(String source) {
        if (!source.contains("\\Q")) {
            return source;
        }
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < source.length()) {
            int end = tokenEnd(source, at);
            if (source.startsWith("\\Q", at)) {
                int close = source.indexOf("\\E", at + 2);
                source.substring(at + 2, close < 0 ? end : close)
                        .codePoints()
                        .forEach(c -> out.append("\\x{")
                                .append(Integer.toHexString(c))
                                .append('}'));
            } else {
                out.append(source, at, end);
            }
            at = end;
        }
        return out.toString();
    }

    /** Returns the end of the character, two-character escape, control escape or quotation at a position. */
    private static int tokenEnd(String source, int at) {
        if (source.startsWith("\\Q", at)) {
            int close = source.indexOf("\\E", at + 2);
            return close < 0 ? source.length() : close + 2;
        }
        int length = source.startsWith("\\c", at) ? 3 : source.charAt(at) == '\\' ? 2 : 1;
        return Math.min(at + length, source.length());
    }
}
