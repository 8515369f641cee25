package dev.neaf.core.files;

import org.jspecify.annotations.Nullable;

/** A request that knows how the client spelled its path, which the canonical path forgets. */
public interface SentTarget {
    /** Returns the raw path and query, or null if a hook has rewritten the path. */
    @Nullable
    String sentTarget();
}
