package dev.neaf.metrics;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands timings to a listener in batches, on a thread of its own so that a slow listener holds up no request. */
final class Batches {
    private static final int BACKLOG = 65_536;
    private static final long STOP_CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final BlockingQueue<Timing> waiting = new ArrayBlockingQueue<>(BACKLOG);
    private final AtomicLong dropped = new AtomicLong();
    private final int count;
    private final Duration delay;
    private final Consumer<List<Timing>> listener;
    private volatile boolean stopping;
    private @Nullable Thread thread;

    Batches(int count, Duration delay, Consumer<List<Timing>> listener) {
        this.count = count;
        this.delay = delay;
        this.listener = listener;
    }

    void add(Timing timing) {
        if (!waiting.offer(timing)) {
            dropped.incrementAndGet();
        }
    }

    void start() {
        stopping = false;
        thread = new Thread(this::run, "neaf-metrics");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for what is left to be delivered. The thread is not interrupted, which could break the listener's I/O. */
    void stop() throws InterruptedException {
        stopping = true;
        if (thread != null) {
            thread.join(TimeUnit.SECONDS.toMillis(10));
        }
    }

    private void run() {
        try {
            while (!stopping || !waiting.isEmpty()) {
                List<Timing> batch = gather();
                if (!batch.isEmpty()) {
                    deliver(batch);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private List<Timing> gather() throws InterruptedException {
        List<Timing> batch = new ArrayList<>();
        long deadline = System.nanoTime() + delay.toNanos();
        for (long left = delay.toNanos(); batch.size() < count && left > 0; left = deadline - System.nanoTime()) {
            Timing next = waiting.poll(Math.min(left, STOP_CHECK_NANOS), TimeUnit.NANOSECONDS);
            if (next != null) {
                batch.add(next);
            } else if (stopping) {
                break;
            }
        }
        return batch;
    }

    private void deliver(List<Timing> batch) {
        long lost = dropped.getAndSet(0);
        if (lost > 0) {
            log().log(Level.WARNING, "The batch listener is too slow: " + lost + " timings were dropped");
        }
        try {
            listener.accept(List.copyOf(batch));
        } catch (RuntimeException e) {
            log().log(Level.WARNING, "The batch listener failed", e);
        }
    }

    private static System.Logger log() {
        return System.getLogger("dev.neaf.metrics");
    }
}
