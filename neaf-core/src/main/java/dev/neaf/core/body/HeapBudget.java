package dev.neaf.core.body;

import dev.neaf.HttpError;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Has requests take turns to load large bodies from disk, so that many at once cannot exhaust the heap. */
final class HeapBudget {
    private static final int UNIT = 1024;
    private static final int PATIENCE_SECONDS = 10;
    private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final int units;
    private final long largest;
    private final Semaphore free;

    HeapBudget(long bytes) {
        units = (int) Math.min(bytes / UNIT, Integer.MAX_VALUE);
        largest = Math.min(Math.max(bytes, Runtime.getRuntime().maxMemory() / 4), LARGEST_ARRAY);
        free = new Semaphore(units, true);
    }

    /** Returns the share that so many bytes need. What is larger than the budget takes all of it, and so runs alone. */
    int share(long bytes) {
        if (bytes > largest) {
            throw new HttpError(
                    413, "At most " + largest + " bytes of a body can be read into memory (limits.buffered)");
        }
        return (int) Math.min(bytes / UNIT + 1, units);
    }

    void take(int share) {
        try {
            if (free.tryAcquire(share, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new HttpError(503, "Too many large bodies are in memory (limits.buffered)").header("Retry-After", "5");
    }

    void giveBack(int share) {
        if (share > 0) {
            free.release(share);
        }
    }
}
