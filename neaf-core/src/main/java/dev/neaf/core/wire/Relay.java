package dev.neaf.core.wire;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Decides who goes on after a write: its caller or its callback, whichever arrives second. A loop of writes then needs
 * no recursion, although a callback may come before the write returns.
 */
public final class Relay {
    private final AtomicInteger arrivals = new AtomicInteger();

    /** Creates a relay at which nobody has arrived. */
    public Relay() {}

    /** Is called once by each of the two, and returns true to the one that is to go on. */
    public boolean arrive() {
        return (arrivals.incrementAndGet() & 1) == 0;
    }
}
