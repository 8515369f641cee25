package dev.neaf.spi;

import dev.neaf.Config;

/** What a service gets from the app that is starting. Only Neaf implements it. */
public interface Setup {
    /** Returns the app's settings. Read yours at once: one that nobody read counts as misspelt. */
    Config config();

    /** Returns the app's JSON codec. */
    JsonCodec json();

    /** Applies the app's {@linkplain dev.neaf.App#tune tunings} that fit an object, and returns it. */
    <T> T tuned(T object);
}
