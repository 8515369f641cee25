import org.jspecify.annotations.NullMarked;

/** Sessions, topics and rate limits in Redis, chosen by settings. It exports nothing. */
@NullMarked
module dev.neaf.redis {
    requires dev.neaf;
    requires dev.neaf.middleware;
    requires redis.clients.jedis;
    // Jedis is an automatic module, which cannot pull these in itself.
    requires com.google.gson;
    requires org.apache.commons.pool2;
    requires org.json;
    requires org.slf4j;

    provides dev.neaf.spi.SessionStoreProvider with
            dev.neaf.redis.RedisProvider;
    provides dev.neaf.spi.Broker.Provider with
            dev.neaf.redis.RedisProvider;
    provides dev.neaf.middleware.RateLimit.Counter.Provider with
            dev.neaf.redis.RedisProvider;
}
