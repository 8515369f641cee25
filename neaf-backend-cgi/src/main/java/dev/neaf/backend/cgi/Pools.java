package dev.neaf.backend.cgi;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Starts and stops the engines' threads. */
final class Pools {
    private static final long CLEAN_UP_MILLIS = 200;
    private static final long STOP_MILLIS = 2000;

    private Pools() {}

    /** Returns a pool whose threads start when needed. */
    static ExecutorService of(String name, int size) {
        var pool = new ThreadPoolExecutor(
                size, size, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), task -> new Thread(task, name));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** Gives queued tasks a moment to clean up, and interrupts those that go on. */
    static void stop(ExecutorService pool) {
        pool.shutdown();
        try {
            if (!pool.awaitTermination(CLEAN_UP_MILLIS, TimeUnit.MILLISECONDS)) {
                pool.shutdownNow();
                pool.awaitTermination(STOP_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            pool.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }
}
