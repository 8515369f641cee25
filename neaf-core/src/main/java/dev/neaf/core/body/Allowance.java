package dev.neaf.core.body;

import java.util.concurrent.atomic.AtomicLong;

/** Heap for bodies that are still arriving. Nobody waits for it: who gets none reads later, or keeps the body on disk. */
final class Allowance {
    private final AtomicLong free;

    Allowance(long bytes) {
        free = new AtomicLong(bytes);
    }

    boolean tryTake(long bytes) {
        if (free.addAndGet(-bytes) >= 0) {
            return true;
        }
        free.addAndGet(bytes);
        return false;
    }

    void giveBack(long bytes) {
        if (bytes > 0) {
            free.addAndGet(bytes);
        }
    }
}
