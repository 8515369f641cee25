package dev.neaf.views.markup;

import org.jspecify.annotations.Nullable;

/** Escapes text in one pass, without a copy where nothing needs it. */
final class Escapes {
    private static final String REPLACEMENT = "\uFFFD";

    private Escapes() {}

    static String apply(String text, boolean xml, boolean attribute) {
        StringBuilder out = null;
        int copied = 0;
        for (int i = 0; i < text.length(); i++) {
            String escape = switch (text.charAt(i)) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '"' -> "&quot;";
                case '\'' -> "&#39;";
                default -> xml ? forXml(text.charAt(i), attribute) : null;
            };
            if (escape != null) {
                if (out == null) {
                    out = new StringBuilder(text.length() + 16);
                }
                out.append(text, copied, i).append(escape);
                copied = i + 1;
            }
        }
        return out == null ? text : out.append(text, copied, text.length()).toString();
    }

    /** An XML parser changes carriage returns anywhere, and other white space in attributes, unless they are escaped. */
    private static @Nullable String forXml(char c, boolean attribute) {
        if (c == '\r' || c == '\n' || c == '\t') {
            return c == '\r' || attribute ? "&#" + (int) c + ";" : null;
        }
        return c < ' ' || c >= 0xFFFE ? REPLACEMENT : null;
    }
}
