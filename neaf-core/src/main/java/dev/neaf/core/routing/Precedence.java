package dev.neaf.core.routing;

/** How a route stands to another of the same shape. Of the first three, the later constant replaces the earlier. */
enum Precedence {
    TENTATIVE,
    FIRM,
    OVERRIDE,
    /** It neither replaces nor is replaced, and runs after the other. */
    FALLBACK
}
