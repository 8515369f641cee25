package dev.neaf.middleware;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts in this process, for a bounded number of clients. When it is full, the oldest window is forgotten. */
final class MemoryCounter implements RateLimit.Counter {
    private static final class Window {
        final long endsAt;
        int used;

        Window(long endsAt) {
            this.endsAt = endsAt;
        }
    }

    // One limit owns a counter, so all windows are equally long and the first to begin is the first to end.
    private final Map<String, Window> windows = new LinkedHashMap<>();
    private final int capacity;

    MemoryCounter(int capacity) {
        this.capacity = capacity;
    }

    @Override
    public synchronized Duration take(String key, int limit, Duration length) {
        long now = System.nanoTime();
        Iterator<Window> oldest = windows.values().iterator();
        while (oldest.hasNext() && oldest.next().endsAt - now <= 0) {
            oldest.remove();
        }
        Window window = windows.computeIfAbsent(key, unused -> new Window(now + length.toNanos()));
        if (windows.size() > capacity) {
            windows.remove(windows.keySet().iterator().next());
        }
        if (window.used == limit) {
            return Duration.ofNanos(window.endsAt - now);
        }
        window.used++;
        return Duration.ZERO;
    }
}
