package dev.neaf.backend.undertow;

import dev.neaf.spi.Engine;
import io.undertow.server.ServerConnection;
import io.undertow.server.protocol.http.HttpServerConnection;
import io.undertow.util.AttachmentKey;
import java.net.SocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.xnio.IoUtils;
import org.xnio.StreamConnection;
import org.xnio.XnioIoThread;
import org.xnio.channels.ConnectedChannel;

/**
 * Closes the idle connections that Undertow's own time-outs miss: those where ALPN has not chosen yet, and HTTP/2
 * connections that have had no stream or whose last one was reset.
 */
final class Backstop {
    private static final AttachmentKey<OpenExchanges> OPEN = AttachmentKey.create(OpenExchanges.class);

    /** An HTTP/2 exchange has no way to its socket but the addresses. */
    private final Map<Addresses, Watched> watched = new ConcurrentHashMap<>();

    private final long limitNanos;

    Backstop(Engine.Options options) {
        // Waiting for both leaves Undertow the cases that it handles.
        limitNanos = options.idleTimeout().plus(options.headerTimeout()).toNanos();
    }

    void watch(StreamConnection socket) {
        watched.put(Addresses.of(socket), new Watched(socket, new OpenExchanges()));
    }

    /** Returns a connection's exchanges. From its first request on, an HTTP/1 connection needs no watching. */
    OpenExchanges exchangesOn(ServerConnection connection) {
        OpenExchanges known = connection.getAttachment(OPEN);
        if (known != null) {
            return known;
        }
        Addresses key = Addresses.of(connection);
        Watched entry = connection instanceof HttpServerConnection ? watched.remove(key) : watched.get(key);
        OpenExchanges open = entry == null ? new OpenExchanges() : entry.open;
        connection.putAttachment(OPEN, open);
        connection.addCloseListener(closed -> open.loseAll());
        return open;
    }

    /** Looks at every watched connection, now and for as long as the thread runs. */
    void sweep(XnioIoThread thread) {
        IoThreads.after(thread, Math.max(10, Math.min(1000, limitNanos / 8_000_000)), () -> sweep(thread));
        watched.forEach((key, entry) -> {
            if (!entry.socket.isOpen()) {
                watched.remove(key, entry);
            } else if (entry.open.idleNanos() > limitNanos) {
                IoThreads.later(entry.socket.getIoThread(), () -> IoUtils.safeClose(entry.socket));
            }
        });
    }

    private record Addresses(SocketAddress peer, SocketAddress local) {
        static Addresses of(ConnectedChannel channel) {
            return new Addresses(channel.getPeerAddress(), channel.getLocalAddress());
        }
    }

    private record Watched(StreamConnection socket, OpenExchanges open) {}
}
