package dev.neaf.core.live;

import dev.neaf.Config;
import dev.neaf.EventStream;
import dev.neaf.Field;
import dev.neaf.Request;
import dev.neaf.Rule;
import dev.neaf.WebSocket;
import dev.neaf.core.wire.Wire;
import dev.neaf.spi.Setup;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An app's open event streams and WebSockets, and the settings that they share. */
public final class Connections {
    private final Set<Connection> open = ConcurrentHashMap.newKeySet();
    private final Setup setup;
    private final Topics topics;
    private final long unsentLimit;
    private final Duration heartbeat;
    private final Duration closeTimeout;
    private volatile boolean closing;

    /** Reads the settings. */
    public Connections(Setup setup, Topics topics) {
        this.setup = setup;
        this.topics = topics;
        Config config = setup.config();
        Rule<Duration> time = Rule.duration().range(Duration.ofMillis(1), Duration.ofDays(365));
        unsentLimit = config.get(Field.of("limits.unsent", Rule.byteSize()).orElse(4L << 20));
        heartbeat = config.get(Field.of("timeouts.heartbeat", time).orElse(Duration.ofSeconds(15)));
        closeTimeout = config.get(Field.of("timeouts.close", time).orElse(Duration.ofSeconds(5)));
    }

    /** Starts events on an exchange that has its status and headers; {@code done} runs after the close callbacks. */
    public void openEvents(Wire wire, Request request, EventStream.Opener opener, Runnable done) {
        new EventConnection(this, wire, request, done).start(opener);
    }

    /** Upgrades an exchange that has its headers; {@code done} runs after the close callbacks. */
    public void openSocket(
            Wire wire, Request request, @Nullable String protocol, WebSocket.Opener opener, Runnable done) {
        wire.exchange().upgrade(new SocketConnection(this, wire, request, protocol, opener, done));
    }

    /** Starts closing every connection, and closes later ones as they open. */
    public void closeAll() {
        closing = true;
        open.forEach(Connection::goAway);
    }

    void add(Connection connection) {
        open.add(connection);
    }

    void remove(Connection connection) {
        open.remove(connection);
    }

    boolean isClosing() {
        return closing;
    }

    Setup setup() {
        return setup;
    }

    Topics topics() {
        return topics;
    }

    long unsentLimit() {
        return unsentLimit;
    }

    Duration heartbeat() {
        return heartbeat;
    }

    Duration closeTimeout() {
        return closeTimeout;
    }
}
