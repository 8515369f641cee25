package dev.neaf.core.live;

import dev.neaf.Field;
import dev.neaf.Rule;
import dev.neaf.core.setup.Services;
import dev.neaf.core.setup.SetupError;
import dev.neaf.spi.Broker;
import dev.neaf.spi.Setup;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;

/** Who listens to which topic on this node, and the broker that carries messages between nodes. */
public final class Topics implements AutoCloseable {
    private static final String IN_PROCESS = "memory";

    private final Map<String, Set<Connection>> subscribers = new ConcurrentHashMap<>();
    private final Setup setup;
    private final Broker broker;

    /**
     * Opens the broker that the setting {@code topics.broker} names.
     *
     * @throws SetupError if no provider takes the URL, or it cannot be opened
     */
    public Topics(Setup setup) {
        this.setup = setup;
        String url = setup.config().get(Field.of("topics.broker", Rule.text()).orElse(IN_PROCESS));
        broker = url.equals(IN_PROCESS) ? this::deliver : open(url, setup, this::deliver);
    }

    /** Sends a string as it is, and anything else as JSON, to a topic's subscribers on every node. */
    public void publish(String topic, Object message) {
        broker.publish(Objects.requireNonNull(topic, "topic"), Message.textOf(message, setup));
    }

    /** Closes the broker. */
    @Override
    public void close() {
        broker.close();
    }

    void add(String topic, Connection connection) {
        subscribers.compute(topic, (name, known) -> {
            Set<Connection> all = known == null ? ConcurrentHashMap.newKeySet(1) : known;
            all.add(connection);
            return all;
        });
    }

    void remove(String topic, Connection connection) {
        subscribers.computeIfPresent(topic, (name, all) -> {
            all.remove(connection);
            return all.isEmpty() ? null : all;
        });
    }

    private void deliver(String topic, String text) {
        Set<Connection> all = subscribers.get(topic);
        if (all != null) {
            Message message = new Message(text);
            all.forEach(connection -> connection.deliver(message));
        }
    }

    private static Broker open(String url, Setup setup, BiConsumer<String, String> delivery) {
        // The rest of the URL may hold a password.
        int colon = url.indexOf(':');
        String shown = colon < 0 ? url : url.substring(0, colon + 1) + "...";
        for (Broker.Provider provider : Services.all(Broker.Provider.class)) {
            if (provider.accepts(url)) {
                try {
                    return provider.open(url, setup, delivery);
                } catch (Exception e) {
                    throw new SetupError(
                            "The broker " + shown + " in the setting topics.broker could not be opened: " + e, e);
                }
            }
        }
        throw new SetupError("No broker takes " + shown + " in the setting topics.broker. Add the dependency that"
                + " provides it, or use \"" + IN_PROCESS + "\" to keep topics in this process." + Services.IF_PACKED);
    }
}
