package dev.neaf.core.logging;

import java.io.PrintWriter;
import java.io.StringWriter;

/** Keeps users' text from forging log lines. */
final class LogText {
    private LogText() {}

    /** Returns text with its control characters and line separators escaped. */
    static String clean(String text) {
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

    /** Returns a stack trace in which each message, of causes too, stays on its line. */
    static String trace(Throwable thrown) {
        StringWriter trace = new StringWriter();
        // Throwable prints each line of its trace by one call of println(Object).
        thrown.printStackTrace(new PrintWriter(trace) {
            @Override
            public void println(Object line) {
                String text = String.valueOf(line);
                int indent = 0;
                while (indent < text.length() && text.charAt(indent) == '\t') {
                    indent++;
                }
                println("\t" + text.substring(0, indent) + clean(text.substring(indent)));
            }
        });
        return trace.toString();
    }
}
