package dev.neaf.tck.services;

import dev.neaf.App;
import dev.neaf.Config;
import dev.neaf.SessionStore;
import dev.neaf.spi.JsonCodec;
import dev.neaf.spi.SessionStoreProvider;
import dev.neaf.spi.Setup;
import java.util.ServiceLoader;

/** Opens a session store by its URL, as an app would. */
record Stores(Config config) implements Setup {
    static SessionStore open(String url) throws Exception {
        for (SessionStoreProvider provider : ServiceLoader.load(SessionStoreProvider.class)) {
            if (provider.accepts(url)) {
                return provider.open(url, new Stores(App.create().config()));
            }
        }
        throw new AssertionError("No provider takes " + url);
    }

    @Override
    public JsonCodec json() {
        return ServiceLoader.load(JsonCodec.Provider.class)
                .findFirst()
                .orElseThrow()
                .create(config, this::tuned);
    }

    @Override
    public <T> T tuned(T object) {
        return object;
    }
}
