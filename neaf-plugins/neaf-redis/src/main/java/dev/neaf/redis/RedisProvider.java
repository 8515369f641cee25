package dev.neaf.redis;

import dev.neaf.App;
import dev.neaf.SessionStore;
import dev.neaf.middleware.RateLimit;
import dev.neaf.spi.Broker;
import dev.neaf.spi.SessionStoreProvider;
import dev.neaf.spi.Setup;
import java.util.function.BiConsumer;

/** Opens what a {@code redis://} or {@code rediss://} URL in the settings names. Redis need not be up yet. */
public final class RedisProvider implements SessionStoreProvider, Broker.Provider, RateLimit.Counter.Provider {
    /** Creates the provider, as the service loader does. */
    public RedisProvider() {}

    @Override
    public boolean accepts(String url) {
        return url.startsWith("redis://") || url.startsWith("rediss://");
    }

    @Override
    public SessionStore open(String url, Setup setup) {
        return new RedisSessions(new Link(url, setup.config()));
    }

    @Override
    public Broker open(String url, Setup setup, BiConsumer<String, String> delivery) throws InterruptedException {
        return RedisBroker.start(new Link(url, setup.config()), delivery);
    }

    @Override
    public RateLimit.Counter open(String url, App app) {
        Link link = new Link(url, app.config());
        app.onStop(link::close);
        return new RedisCounter(link);
    }
}
