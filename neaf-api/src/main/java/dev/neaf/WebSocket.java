package dev.neaf;

import java.util.Optional;

/**
 * An open WebSocket. Any thread may send, and no method waits for the client: one that falls further behind than the
 * setting {@code limits.unsent} is closed.
 *
 * <p>Listeners get whole messages, one at a time and in order, on threads that may block. One that throws closes the
 * socket with 1011, or with 1008 and the detail if it throws a 4xx {@link HttpError}. A message of a kind that has no
 * listener closes it with 1003. Only Neaf implements this interface.
 */
public interface WebSocket extends AutoCloseable {
    /** Listens to text messages, checked by a rule; one that fails closes the socket with 1008 and the reason. */
    <T> WebSocket onText(Rule<T> rule, Listener<T> listener);

    /**
     * Listens to text messages that are JSON objects, checked by a form, in place of {@link #onText}. Invalid fields
     * reach the listener in the result; text that is no JSON object closes the socket with 1007.
     */
    <T> WebSocket onJson(Form<T> form, Listener<Form.Result<T>> listener);

    /** Listens to binary messages. */
    WebSocket onBinary(Listener<byte[]> listener);

    /** Tells a listener exactly once that the socket has closed, after the last message. */
    WebSocket onClose(CloseListener listener);

    /** Sends a string as text, a {@code byte[]} as binary, and anything else as JSON; returns false if closed. */
    boolean send(Object message);

    /** Sends what is {@linkplain App#publish published} to a topic, as text, until the socket closes. */
    WebSocket subscribe(String topic);

    /** Stops sending a topic. */
    WebSocket unsubscribe(String topic);

    /** Returns the agreed subprotocol. */
    Optional<String> protocol();

    /** Returns whether the socket is open, as far as is known. */
    boolean isOpen();

    /**
     * Closes with a code and reason, after what has been sent. Later calls do nothing, and later messages are dropped.
     * The reason is cut to 123 bytes.
     *
     * @throws IllegalArgumentException unless the code is 1000 to 1003, 1007 to 1014 or 3000 to 4999
     */
    void close(int code, String reason);

    /** Closes with 1000. */
    @Override
    void close();

    /** Sets a socket up. Apps implement it. */
    @FunctionalInterface
    interface Opener {
        /** Is called once after the upgrade, on a thread that may block. No message is delivered until it returns. */
        void open(WebSocket socket) throws Exception;
    }

    /**
     * Takes messages. Apps implement it.
     *
     * @param <T> the message's type
     */
    @FunctionalInterface
    interface Listener<T> {
        /** Takes one message. */
        void accept(T message) throws Exception;
    }

    /** Learns of the end. Apps implement it. */
    @FunctionalInterface
    interface CloseListener {
        /** Takes the close code: 1005 if the client gave none, and 1006 if the connection was lost. */
        void closed(int code, String reason) throws Exception;
    }
}
