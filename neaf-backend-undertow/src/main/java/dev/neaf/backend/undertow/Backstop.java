package dev.neaf.backend.undertow;

import dev.neaf.spi.Engine;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.ServerConnection;
import io.undertow.util.AttachmentKey;
import io.undertow.util.StatusCodes;
import java.net.SocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.xnio.IoUtils;
import org.xnio.StreamConnection;
import org.xnio.XnioIoThread;
import org.xnio.channels.ConnectedChannel;

/**
 * Closes the idle connections that Undertow's own time-outs miss: those where ALPN has not chosen yet, HTTP/2
 * connections that have had no stream or whose last one was reset, and those where Undertow has refused a request
 * itself and waits for its body.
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

    /** Returns a connection's exchanges. */
    OpenExchanges exchangesOn(ServerConnection connection) {
        OpenExchanges known = connection.getAttachment(OPEN);
        if (known != null) {
            return known;
        }
        Watched entry = watched.get(Addresses.of(connection));
        OpenExchanges open = entry == null ? new OpenExchanges() : entry.open;
        connection.putAttachment(OPEN, open);
        connection.addCloseListener(closed -> open.loseAll());
        return open;
    }

    /** Stops watching a connection if this request turns it into a WebSocket, which keeps its own time. */
    void releaseOnUpgrade(HttpServerExchange request) {
        Addresses key = Addresses.of(request.getConnection());
        request.addExchangeCompleteListener((done, next) -> {
            if (done.getStatusCode() == StatusCodes.SWITCHING_PROTOCOLS) {
                watched.remove(key);
            }
            next.proceed();
        });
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
