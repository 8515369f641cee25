package dev.neaf.backend.netty;

import dev.neaf.spi.Engine;
import io.netty.channel.Channel;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Closes a connection that waits too long. Requests only note the time: the one timer never sleeps longer than the
 * shorter time-out, so it cannot miss a deadline that was set while it slept.
 */
final class Deadline {
    /** How long a client may go on sending after its last answer. */
    static final Duration LINGER = Duration.ofSeconds(10);

    private enum Wait {
        NOTHING,
        REQUEST,
        HEADERS,
        CLOSE
    }

    private final Channel channel;
    private final long idleNanos;
    private final long headerNanos;
    private Wait wait = Wait.NOTHING;
    private long due;
    private Future<?> timer;

    Deadline(Channel channel, Engine.Options options) {
        this.channel = channel;
        idleNanos = options.idleTimeout().toNanos();
        headerNanos = options.headerTimeout().toNanos();
        awaitRequest();
        timer = sleep(idleNanos);
        channel.closeFuture().addListener(closed -> timer.cancel(false));
    }

    void clear() {
        wait = Wait.NOTHING;
    }

    void awaitRequest() {
        await(Wait.REQUEST, idleNanos);
    }

    void awaitHeaders() {
        await(Wait.HEADERS, headerNanos);
    }

    void awaitClose() {
        if (wait != Wait.CLOSE && channel.isOpen()) {
            await(Wait.CLOSE, LINGER.toNanos());
            timer.cancel(false);
            timer = sleep(LINGER.toNanos());
        }
    }

    /** Starts a wait, unless it is running: a trickle of bytes gains no time. */
    private void await(Wait next, long nanos) {
        if (wait != next) {
            wait = next;
            due = System.nanoTime() + nanos;
        }
    }

    private Future<?> sleep(long nanos) {
        long delay = Math.min(nanos, Math.min(idleNanos, headerNanos));
        return channel.eventLoop().schedule(this::check, delay, TimeUnit.NANOSECONDS);
    }

    private void check() {
        long left = wait == Wait.NOTHING ? Long.MAX_VALUE : due - System.nanoTime();
        if (left > 0) {
            timer = sleep(left);
        } else {
            var unused = channel.close();
        }
    }
}
