package dev.neaf.spi;

import java.util.function.BiConsumer;

/**
 * Carries published messages to every node of an app, this one included. Plugins implement it; the default stays in
 * the process. Neaf keeps the subscriptions.
 */
public interface Broker extends AutoCloseable {
    /** Sends a message to all nodes. Messages from one thread keep their order. */
    void publish(String topic, String message);

    /** Releases what the broker holds. */
    @Override
    default void close() {}

    /** The service that opens the broker that the setting {@code topics.broker} names. Plugins implement it. */
    interface Provider {
        /** Returns whether a URL names a broker of this kind. */
        boolean accepts(String url);

        /** Opens the broker, which hands each topic and message that arrives to {@code delivery}; that never blocks. */
        Broker open(String url, Setup setup, BiConsumer<String, String> delivery) throws Exception;
    }
}
