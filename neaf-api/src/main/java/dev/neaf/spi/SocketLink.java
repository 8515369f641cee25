package dev.neaf.spi;

import java.nio.ByteBuffer;

/**
 * An upgraded WebSocket connection. Backends implement it: they frame and reassemble messages, answer pings and close
 * frames, and close with 1002, 1007 or 1009 on a broken frame, broken UTF-8 or an oversized message. Queues, pings and
 * time-outs are Neaf's.
 *
 * <p>No method blocks, and any thread may call one. Neaf has at most one send, ping or close pending at a time.
 */
public interface SocketLink {
    /**
     * Allows one more message to be delivered. Until then the engine buffers little, so that a fast client waits, and
     * may not notice a ping, a pong, a close frame or the end of the connection.
     */
    void demand();

    /** Sends a text message. */
    void sendText(String text, Exchange.Callback callback);

    /** Sends a binary message. */
    void sendBinary(ByteBuffer bytes, Exchange.Callback callback);

    /** Sends an empty ping. */
    void ping(Exchange.Callback callback);

    /** Sends a close frame, and ends the connection at the latest when the client's has come, even without demand. */
    void close(int code, String reason);

    /** Drops the connection. A pending send fails. */
    void abort();

    /** Gets what arrives, one call at a time. Only Neaf and its contract tests implement it, and it never blocks. */
    interface Listener {
        /** Comes first, unless the handshake could not be sent. Nothing is delivered before {@link #demand}. */
        void opened(SocketLink link);

        /** Takes a whole text message. */
        void text(String message);

        /** Takes a whole binary message. */
        void binary(byte[] message);

        /** Learns of a pong, which uses up no demand. */
        void pong();

        /**
         * Comes last and exactly once, however the connection ended. The code is that of the first close frame in
         * either direction, 1005 if it had none, or 1006 if there was no such frame.
         */
        void closed(int code, String reason);
    }
}
