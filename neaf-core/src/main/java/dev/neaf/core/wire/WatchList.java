package dev.neaf.core.wire;

import java.util.List;

/** Reads and writes that have not ended, the oldest first. Most leave within microseconds, so it is cheap to join. */
final class WatchList {
    private final Entry head = new Entry();

    /** A place in the list's ring. */
    class Entry {
        private Entry previous = this;
        private Entry next = this;

        /** Takes this out of the list. A second call does nothing. */
        final void remove() {
            synchronized (WatchList.this) {
                previous.next = next;
                next.previous = previous;
                previous = this;
                next = this;
            }
        }
    }

    private final class Watched extends Entry {
        final Pending pending;
        final long since = System.nanoTime();

        Watched(Pending pending) {
            this.pending = pending;
        }
    }

    synchronized Entry add(Pending pending) {
        Entry entry = new Watched(pending);
        entry.previous = head.previous;
        entry.next = head;
        head.previous.next = entry;
        head.previous = entry;
        return entry;
    }

    /** Adds those that have waited so long to a list. */
    synchronized void collect(long nanos, List<Pending> late) {
        long now = System.nanoTime();
        Entry entry = head.next;
        while (entry instanceof Watched watched && now - watched.since >= nanos) {
            late.add(watched.pending);
            entry = entry.next;
        }
    }
}
