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

    /** Replaces quotations with text that means the same, in and out of a class. */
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
                quote(source.substring(at + 2, close < 0 ? end : close), out);
            } else {
                out.append(source, at, end);
            }
            at = end;
        }
        return out.toString();
    }

    /** As in {@link Pattern}, letters and all but a leading digit stay bare, and so can finish an open escape. */
    private static void quote(String text, StringBuilder out) {
        int start = out.length();
        text.codePoints().forEach(c -> {
            boolean bare = c < 0x80 && (Character.isLetter(c) || (Character.isDigit(c) && out.length() > start));
            out.append(bare ? Character.toString(c) : "\\x{" + Integer.toHexString(c) + "}");
        });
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
