package dev.neaf.spi;

import dev.neaf.SessionStore;

/** A service that opens the session store that the setting {@code sessions.store} names. Plugins implement it. */
public interface SessionStoreProvider {
    /** Returns whether a URL, such as {@code redis://host:6379}, names a store of this kind. */
    boolean accepts(String url);

    /** Opens the store. What it throws stops start-up. */
    SessionStore open(String url, Setup setup) throws Exception;
}
