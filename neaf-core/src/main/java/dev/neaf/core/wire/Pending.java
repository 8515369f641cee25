package dev.neaf.core.wire;

import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** A read or write that ends once: by its callback, or by the watchdog. Most end at once and are never watched. */
abstract class Pending {
    private static final AtomicIntegerFieldUpdater<Pending> STATE =
            AtomicIntegerFieldUpdater.newUpdater(Pending.class, "state");
    private static final int STARTED = 0;
    private static final int WATCHED = 1;
    private static final int ENDED = 2;

    private final Watchdog watchdog;
    private volatile int state = STARTED;

    Pending(Watchdog watchdog) {
        this.watchdog = watchdog;
    }

    final void watch() {
        if (state == STARTED) {
            watchdog.add(this);
            if (!STATE.compareAndSet(this, STARTED, WATCHED)) {
                watchdog.remove(this);
            }
        }
    }

    /** Returns true to the one caller that ends it. */
    final boolean end() {
        int before = STATE.getAndSet(this, ENDED);
        if (before == WATCHED) {
            watchdog.remove(this);
        }
        return before != ENDED;
    }

    abstract void expire(TimeoutException timeout);
}
