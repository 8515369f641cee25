package dev.neaf.core.http;

/** Escaping for the few pages that core writes itself. */
public final class Html {
    private Html() {}

    /** Returns text that stays text in an element or a quoted attribute. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
