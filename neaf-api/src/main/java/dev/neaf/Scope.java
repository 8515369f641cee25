package dev.neaf;

/**
 * Where a hook, filter, helper, default or error handler applies: everywhere until narrowed. Paths are literal prefixes
 * of the request's canonical path and end at a segment boundary. Each method changes the scope and returns it. Only
 * Neaf implements it.
 */
public interface Scope {
    /** Applies only at and below these paths. Under two of them it still applies once. */
    Scope path(String... paths);

    /** Does not apply at or below these paths. */
    Scope exclude(String... paths);

    /** Applies only to these methods. GET covers HEAD. */
    Scope methods(String... methods);

    /** Counts as added before all others on the same path. */
    Scope prepend();

    /** Promises never to block, so that {@linkplain Route#nonBlocking non-blocking routes} stay on the I/O thread. */
    Scope nonBlocking();
}
