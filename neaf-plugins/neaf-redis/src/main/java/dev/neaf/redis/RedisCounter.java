package dev.neaf.redis;

import dev.neaf.middleware.RateLimit;
import java.time.Duration;
import java.util.List;

/** Counts requests for all nodes at once. */
final class RedisCounter implements RateLimit.Counter {
    /** One script, so that a count can never be left without its expiry. */
    private static final String TAKE = """
            local count = redis.call('INCR', KEYS[1])
            if count == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
            if count <= tonumber(ARGV[1]) then return 0 end
            return math.max(1, redis.call('PTTL', KEYS[1]))
            """;

    private final Link link;

    RedisCounter(Link link) {
        this.link = link;
    }

    @Override
    public Duration take(String key, int limit, Duration window) {
        List<String> arguments = List.of(String.valueOf(limit), String.valueOf(window.toMillis()));
        return Duration.ofMillis(link.call(
                redis -> (Long) redis.eval(TAKE, List.of(link.key("rate:" + key)), arguments)));
    }
}
