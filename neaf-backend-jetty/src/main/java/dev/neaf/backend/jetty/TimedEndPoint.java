package dev.neaf.backend.jetty;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/** A socket that knows for how long it has had no open exchange, and when the next request's first byte came. */
final class TimedEndPoint extends SocketChannelEndPoint {
    private final Object lock = new Object();
    private int open;
    private long since = System.nanoTime();
    private boolean receiving;
    private boolean multiplexed;
    private boolean toldToGo;

    TimedEndPoint(SocketChannel channel, ManagedSelector selector, SelectionKey key, Scheduler scheduler) {
        super(channel, selector, key, scheduler);
    }

    /** Returns the socket below any TLS, or null on a connector that a tuning added. */
    static @Nullable TimedEndPoint below(EndPoint endPoint) {
        if (endPoint instanceof EndPoint.Wrapper wrapper) {
            return below(wrapper.unwrap());
        }
        return endPoint instanceof TimedEndPoint timed ? timed : null;
    }

    @Override
    public int fill(ByteBuffer buffer) throws IOException {
        int filled = super.fill(buffer);
        if (filled > 0) {
            synchronized (lock) {
                // Between requests HTTP/2 has frames of its own, so only the idle time-out applies to it.
                if (open == 0 && !receiving && !multiplexed) {
                    receiving = true;
                    since = System.nanoTime();
                }
            }
        }
        return filled;
    }

    /** Stops the clock for an exchange or WebSocket. */
    void enter(boolean http2) {
        synchronized (lock) {
            open++;
            multiplexed = http2;
        }
    }

    /** Undoes one {@link #enter}. */
    void leave() {
        synchronized (lock) {
            open--;
            restart();
        }
    }

    /** Counts the connection as idle from now. */
    void restart() {
        synchronized (lock) {
            receiving = false;
            since = System.nanoTime();
        }
    }

    void closeIfLate(long headerNanos, long idleNanos) {
        boolean politely;
        synchronized (lock) {
            if (open > 0 || System.nanoTime() - since < (receiving ? headerNanos : idleNanos)) {
                return;
            }
            politely = multiplexed && !toldToGo;
            toldToGo = true;
        }
        if (politely) {
            // GOAWAY tells the client which of its requests it may send again.
            getConnection().close();
        } else {
            close();
        }
    }
}
