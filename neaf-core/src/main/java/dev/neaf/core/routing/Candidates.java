package dev.neaf.core.routing;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The bridges and routes that match a request, in the order in which they run. Immutable. */
public final class Candidates {
    static final Hit[] NO_HITS = {};
    static final Candidates NONE = new Candidates(NO_HITS, null, Set.of());

    /** All hits, or none where the endpoint is the only one, which saves most requests an array. */
    private final Hit[] hits;

    private final @Nullable Hit endpoint;
    private final Set<String> allowed;

    Candidates(Hit[] hits, @Nullable Hit endpoint, Set<String> allowed) {
        this.hits = hits;
        this.endpoint = endpoint;
        this.allowed = allowed;
    }

    /** Returns how many there are. */
    public int size() {
        return hits.length == 0 && endpoint != null ? 1 : hits.length;
    }

    /** Returns one by its place, from 0. */
    public Hit get(int index) {
        return index == 0 && hits.length == 0 && endpoint != null ? endpoint : hits[index];
    }

    /** Returns the first that is no bridge. */
    public @Nullable Hit endpoint() {
        return endpoint;
    }

    /** Returns the methods that the path has routes for, sorted, if there is no {@link #endpoint}; else none. */
    public Set<String> allowed() {
        return allowed;
    }
}
