package dev.neaf.core.output;

import org.jspecify.annotations.Nullable;

/** The text of small content lengths, made once. Threads may race to fill the table: they write equal strings. */
final class Lengths {
    private static final @Nullable String[] SMALL = new String[1024];

    private Lengths() {}

    static String text(int length) {
        String text = length < SMALL.length ? SMALL[length] : null;
        if (text == null) {
            text = Integer.toString(length);
            if (length < SMALL.length) {
                SMALL[length] = text;
            }
        }
        return text;
    }
}
