package dev.neaf.core.sessions;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.neaf.SessionStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Sessions on the heap. When it is full the least used go first, so a flood of new ones spares active users. */
final class MemoryStore implements SessionStore {
    /** Roughly the bytes that an id and the objects around a session take. */
    private static final int OVERHEAD = 256;

    private final Cache<String, Entry> entries;
    private final long capacity;

    private record Entry(String json, Instant expires) {
        long weight() {
            return OVERHEAD + 2L * json.length();
        }
    }

    private MemoryStore(long capacity) {
        this.capacity = Math.min(capacity, Integer.MAX_VALUE);
        entries = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(capacity)
                .weigher((String id, Entry entry) -> (int) entry.weight())
                .expireAfter(
                        Expiry.writing((String id, Entry entry) -> Duration.between(Instant.now(), entry.expires())))
                .build();
    }

    /** Returns the interface, so that callers can be verified without loading this class. */
    static SessionStore open(long capacity) {
        return new MemoryStore(capacity);
    }

    @Override
    public Optional<String> load(String token) {
        return Optional.ofNullable(entries.getIfPresent(token)).map(Entry::json);
    }

    @Override
    public String save(String id, String json, Instant expires) {
        entries.put(id, entry(json, expires));
        return id;
    }

    @Override
    public Optional<String> replace(String token, String expected, String id, String json, Instant expires) {
        Entry current = entries.getIfPresent(token);
        boolean replaced = current != null
                && current.json().equals(expected)
                && entries.asMap().replace(token, current, entry(json, expires));
        return replaced ? Optional.of(token) : Optional.empty();
    }

    @Override
    public void delete(String token) {
        entries.invalidate(token);
    }

    @Override
    public boolean blocks() {
        return false;
    }

    @Override
    public void close() {
        entries.invalidateAll();
    }

    private Entry entry(String json, Instant expires) {
        Entry entry = new Entry(json, expires);
        if (entry.weight() > capacity) {
            throw new IllegalStateException("The session needs " + entry.weight() + " bytes, more than the " + capacity
                    + " that all sessions share (limits.sessions). Keep less in it, or use another store.");
        }
        return entry;
    }
}
