package dev.neaf.redis;

import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.HttpError;
import dev.neaf.Rule;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.ConnectionPoolConfig;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisException;

/** Pooled connections to one Redis. A failure is a prompt 503, and the next call tries again. */
final class Link implements AutoCloseable {
    /** How long a subscriber waits for any word from Redis before it takes the connection for dead. */
    static final Duration SILENCE = Duration.ofSeconds(15);

    private static final int USUAL_PORT = 6379;
    private static final Pattern URL = Pattern.compile(
            "(?<start>\\w+://(?:[^/?#@]*:[^/?#@]*@)?)(?<host>[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(?<port>\\d{1,5}))?(?<rest>(?:/\\d{0,9})?(?:\\?[^@]*)?)");

    /** No message here repeats the URL, which may hold a password. */
    private static final String ADVICE =
            "A Redis URL looks like redis://user:password@host:6379/0, with special characters percent-encoded";

    private final HostAndPort address;
    private final JedisClientConfig options;
    private final ConnectionPoolConfig pool = new ConnectionPoolConfig();
    private final String prefix;
    private volatile @Nullable RedisClient client;

    Link(String url, Config config) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw new IllegalArgumentException(ADVICE);
        }
        prefix = config.get(Field.of("redis.prefix", Rule.text()).orElse("neaf:"));
        Duration timeout =
                config.get(Field.of("redis.timeout", Rule.duration().range(Duration.ofMillis(1), Duration.ofMinutes(5)))
                        .orElse(Duration.ofSeconds(1)));
        int connections =
                config.get(Field.of("redis.connections", Rule.integer().min(1)).orElse(32));
        String port = parts.group("port");
        address = new HostAndPort(parts.group("host"), port == null ? USUAL_PORT : Integer.parseInt(port));
        options = DefaultJedisClientConfig.builder(withoutAddress(parts))
                .resp2()
                .timeoutMillis((int) timeout.toMillis())
                .blockingSocketTimeoutMillis((int) SILENCE.toMillis())
                .build();
        pool.setMaxTotal(connections);
        pool.setMaxIdle(connections);
        pool.setMaxWait(timeout);
        pool.setJmxEnabled(false);
    }

    String key(String name) {
        return prefix + name;
    }

    /** Returns a channel's name. Redis shares channels between its databases, so the name tells them apart. */
    String channel(String name) {
        return key(name + ":" + options.getDatabase());
    }

    <T extends @Nullable Object> T call(Function<RedisClient, T> command) {
        try {
            RedisClient redis = client();
            try {
                return command.apply(redis);
            } catch (JedisException e) {
                if (!isStale(e)) {
                    throw e;
                }
                redis.getPool().clear();
                return command.apply(redis);
            }
        } catch (JedisException e) {
            throw new HttpError(503, "A service that this request needs is unavailable", e).header("Retry-After", "1");
        }
    }

    /** Opens a connection outside the pool. */
    Connection connect() {
        return new Connection(address, options);
    }

    @Override
    public synchronized void close() {
        RedisClient open = client;
        client = null;
        if (open != null) {
            open.close();
        }
    }

    @Override
    public String toString() {
        return "Redis at " + address;
    }

    private RedisClient client() {
        RedisClient open = client;
        return open != null ? open : open();
    }

    private synchronized RedisClient open() {
        RedisClient open = client;
        if (open == null) {
            open = RedisClient.builder()
                    .hostAndPort(address)
                    .clientConfig(options)
                    .poolConfig(pool)
                    .build();
            client = open;
        }
        return open;
    }

    /** After a restart every pooled connection is dead, and after a failover each leads to what is now a replica. */
    private static boolean isStale(JedisException failure) {
        return failure instanceof JedisConnectionException
                ? !isTimeout(failure)
                : String.valueOf(failure.getMessage()).contains("READONLY");
    }

    private static boolean isTimeout(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause instanceof SocketTimeoutException
                || Arrays.stream(failure.getSuppressed()).anyMatch(SocketTimeoutException.class::isInstance);
    }

    /** Jedis reads all else from a URI, but java.net.URI takes no host with an underscore, as containers have. */
    private static URI withoutAddress(Matcher parts) {
        try {
            return new URI(parts.group("start") + "unused:1" + parts.group("rest"));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(ADVICE + ": " + e.getReason());
        }
    }
}
