package dev.neaf.core.output;

/** How one response is compressed: {@code gzip} or {@code deflate}, at a level from 1 to 9. */
record Coding(String name, int level) {}
