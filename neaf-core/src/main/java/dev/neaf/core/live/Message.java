package dev.neaf.core.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.spi.Setup;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Text on its way to one or many connections, measured and framed at most once. One thread hands it to all. */
final class Message {
    private final String text;
    private long size = -1;
    private byte @Nullable [] event;

    Message(String text) {
        this.text = text;
    }

    /** Returns a string as it is, and anything else as JSON. */
    static String textOf(Object value, Setup setup) {
        Objects.requireNonNull(value, "A message cannot be null");
        return value instanceof String text ? text : new String(setup.json().write(value), UTF_8);
    }

    String text() {
        return text;
    }

    /** Returns the length in UTF-8. */
    long size() {
        if (size < 0) {
            size = text.length();
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                size += c < 0x80 ? 0 : c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
            }
        }
        return size;
    }

    /** Returns the text as an unnamed server-sent event. */
    byte[] event() {
        if (event == null) {
            event = EventDraft.frame("", "data: ", text);
        }
        return event;
    }
}
