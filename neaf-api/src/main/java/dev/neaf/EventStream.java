package dev.neaf;

import java.time.Duration;
import java.util.Optional;

/**
 * An open stream of server-sent events. Any thread may use it, and no method waits for the client: one that falls
 * further behind than the setting {@code limits.unsent} is closed. Data is a string as it is, or anything else as JSON.
 * Only Neaf implements this interface.
 */
public interface EventStream extends AutoCloseable {
    /** Sends an unnamed event; returns false if the stream has closed. */
    boolean send(Object data);

    /** Starts an event with more fields. */
    Event event(Object data);

    /** Sends a comment, which clients ignore; returns false if the stream has closed. */
    boolean comment(String text);

    /** Returns the id of the last event that a reconnecting client saw, if it matches a pattern. */
    Optional<String> lastEventId(String pattern);

    /** Sends what is {@linkplain App#publish published} to a topic, as unnamed events, until the stream closes. */
    EventStream subscribe(String topic);

    /** Stops sending a topic. */
    EventStream unsubscribe(String topic);

    /** Runs a task exactly once when the stream has closed for any reason, on a thread that may block. */
    EventStream onClose(Runnable task);

    /** Returns whether the stream is open, as far as is known. */
    boolean isOpen();

    /** Ends the stream after what has been sent. Later calls do nothing. */
    @Override
    void close();

    /**
     * An event being put together. A line break in its name or id throws {@link IllegalArgumentException}. Only Neaf
     * implements it.
     */
    interface Event {
        /** Sets the event's type. */
        Event name(String name);

        /** Sets the id that the client reports when it reconnects. */
        Event id(String id);

        /** Sets how long the client waits before it reconnects. */
        Event retry(Duration delay);

        /** Sends the event; returns false if the stream has closed. */
        boolean send();
    }

    /** Starts a stream. Apps implement it. */
    @FunctionalInterface
    interface Opener {
        /**
         * Is called once, on a thread that may block. The stream stays open after it returns, and holds no thread.
         * Throwing aborts the connection.
         */
        void open(EventStream stream) throws Exception;
    }
}
