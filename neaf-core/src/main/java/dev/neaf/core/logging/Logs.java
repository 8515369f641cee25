package dev.neaf.core.logging;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where core gets its loggers. */
public final class Logs {
    private Logs() {}

    /** Returns the logger for a class. */
    public static Logger of(Class<?> type) {
        return LoggerFactory.getLogger(type);
    }

    /** Returns text in which control characters and line separators are escaped, so that it cannot forge a line. */
    public static String clean(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                out.append(c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\u%04x".formatted((int) c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }
}
