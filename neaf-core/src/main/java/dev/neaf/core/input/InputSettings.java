package dev.neaf.core.input;

import dev.neaf.core.body.BodySettings;
import dev.neaf.core.proxies.Proxies;
import dev.neaf.spi.Setup;

/** An app's settings for reading requests and writing cookies. */
public final class InputSettings {
    final BodySettings bodies;
    final Proxies proxies;
    private final CookieWriter cookies;

    /** Reads all of them; a bad one stops start-up. */
    public InputSettings(Setup setup) {
        bodies = new BodySettings(setup);
        proxies = new Proxies(setup.config());
        cookies = new CookieWriter(setup.config());
    }

    /** Returns what writes cookies with the app's defaults. */
    public CookieWriter cookies() {
        return cookies;
    }
}
