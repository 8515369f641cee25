package dev.neaf.core.output;

import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.HttpError;
import dev.neaf.Rule;
import dev.neaf.core.wire.Crowd;
import dev.neaf.core.wire.Wire;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Bounds the heap that large whole replies take while they wait for their clients. */
final class HeldReplies {
    private final long limit;
    private final Crowd crowd;

    /** By identity. Content that goes to many clients at once is on the heap only once. */
    private final Set<Object> counted = ConcurrentHashMap.newKeySet();

    HeldReplies(Config config) {
        limit = config.get(Field.of("limits.replies", Rule.byteSize().min(1024L))
                .orElse(Runtime.getRuntime().maxMemory() / 4));
        // Half, so that slow clients leave room for the rest.
        crowd = new Crowd(limit / 2, "Replies to slow clients take more than half of limits.replies");
    }

    void requireRoom(byte[] content) {
        if (content.length > Slices.SIZE && crowd.held() > limit && !counted.contains(content)) {
            // No Retry-After: the handler has run, and only the client knows whether it may run again.
            throw new HttpError(503, "More than " + limit + " bytes of replies wait for clients (limits.replies)");
        }
    }

    /** Counts content, and so many bytes of its compressed copy. Returns null if that adds nothing. */
    @Nullable
    Held hold(Wire wire, byte[] content, int copy) {
        if (content.length <= Slices.SIZE) {
            return null;
        }
        boolean first = counted.add(content);
        long weight = (first ? content.length : 0L) + copy;
        if (weight == 0) {
            return null;
        }
        Crowd.Hold hold = crowd.hold(wire.watchdog(), weight, wire.exchange()::abort);
        hold.begin();
        return new Held(hold, first ? content : null);
    }

    /** One reply that counts until it is released. */
    final class Held {
        private final Crowd.Hold hold;
        private final @Nullable Object content;

        private Held(Crowd.Hold hold, @Nullable Object content) {
            this.hold = hold;
            this.content = content;
        }

        void moved(int bytes) {
            hold.moved(bytes);
        }

        void release() {
            hold.end();
            if (content != null) {
                counted.remove(content);
            }
        }
    }
}
