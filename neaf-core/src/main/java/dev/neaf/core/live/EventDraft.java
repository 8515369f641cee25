package dev.neaf.core.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.EventStream;
import java.time.Duration;
import java.util.function.Predicate;

/** A server-sent event being put together. Nothing in a field can start another field or event. */
final class EventDraft implements EventStream.Event {
    private final String data;
    private final Predicate<byte[]> sender;
    private String name = "";
    private String id = "";
    private String retry = "";

    EventDraft(String data, Predicate<byte[]> sender) {
        this.data = data;
        this.sender = sender;
    }

    /** Returns whole lines of fields, then each line of a text behind a prefix, then the blank line that ends it. */
    static byte[] frame(String fields, String prefix, String text) {
        StringBuilder out = new StringBuilder(fields.length() + text.length() + 16);
        out.append(fields).append(prefix);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '\r' && c != '\n') {
                out.append(c);
            } else if (c == '\r' || i == 0 || text.charAt(i - 1) != '\r') {
                out.append('\n').append(prefix);
            }
        }
        return out.append("\n\n").toString().getBytes(UTF_8);
    }

    @Override
    public EventStream.Event name(String name) {
        this.name = line("event", name);
        return this;
    }

    @Override
    public EventStream.Event id(String id) {
        this.id = line("id", id);
        return this;
    }

    @Override
    public EventStream.Event retry(Duration delay) {
        if (delay.isNegative()) {
            throw new IllegalArgumentException("The retry delay of an event cannot be negative: " + delay);
        }
        retry = line("retry", Long.toString(delay.toMillis()));
        return this;
    }

    @Override
    public boolean send() {
        return sender.test(frame(name + id + retry, "data: ", data));
    }

    private static String line(String field, String value) {
        if (value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0 || value.indexOf(0) >= 0) {
            throw new IllegalArgumentException(
                    "The field \"" + field + "\" of an event cannot hold a line break or NUL");
        }
        return field + ": " + value + "\n";
    }
}
