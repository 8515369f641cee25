package dev.neaf.backend.jetty;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Lets only so many threads of Jetty's one pool block at once. The rest of the pool goes on reading requests, so that
 * those for which no worker is free wait in Neaf's bounded queue, and not unseen in Jetty's.
 *
 * <p>Each place is a flag on a cache line of its own, and each thread tries its usual place first. A semaphore would
 * have all requests write to one counter.
 */
final class WorkerGate implements Executor {
    static final int NO_PLACE = -1;
    private static final int INTS_A_LINE = 16;
    private static final int MOST_PLACES = 1 << 16;

    private final Executor pool;
    private final int places;
    private final AtomicIntegerArray taken;
    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();

    WorkerGate(Executor pool, int workers) {
        this.pool = pool;
        places = Math.min(workers, MOST_PLACES);
        taken = new AtomicIntegerArray(places * INTS_A_LINE);
    }

    /** Makes this thread a worker until it {@linkplain #leave leaves}, if that passes nobody. Returns its place. */
    int tryEnter() {
        return hasWaiting() ? NO_PLACE : takePlace();
    }

    void leave(int place) {
        taken.set(place, 0);
        try {
            dispatch();
        } catch (RejectedExecutionException stopped) {
            // What waits still has its clean-up to do.
            runWaiting();
        }
    }

    boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    @Override
    public void execute(Runnable task) {
        waiting.add(task);
        try {
            dispatch();
        } catch (RejectedExecutionException stopped) {
            if (waiting.remove(task)) {
                throw stopped;
            }
        }
    }

    private int takePlace() {
        int usual = Math.floorMod(System.identityHashCode(Thread.currentThread()), places);
        for (int i = 0; i < places; i++) {
            int place = ((usual + i) % places) * INTS_A_LINE;
            if (taken.get(place) == 0 && taken.compareAndSet(place, 0, 1)) {
                return place;
            }
        }
        return NO_PLACE;
    }

    /** No task is stranded: if all places were seen taken after it was added, their holders see it as they leave. */
    private void dispatch() {
        int place = hasWaiting() ? takePlace() : NO_PLACE;
        if (place != NO_PLACE) {
            try {
                pool.execute(() -> work(place));
            } catch (RejectedExecutionException stopped) {
                taken.set(place, 0);
                throw stopped;
            }
        }
    }

    private void work(int place) {
        try {
            runWaiting();
        } finally {
            leave(place);
        }
    }

    private void runWaiting() {
        for (Runnable task = waiting.poll(); task != null; task = waiting.poll()) {
            task.run();
            // An interrupt that one task left behind is not meant for the next.
            var unused = Thread.interrupted();
        }
    }
}
