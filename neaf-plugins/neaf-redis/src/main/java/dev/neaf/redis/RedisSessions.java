package dev.neaf.redis;

import dev.neaf.SessionStore;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import redis.clients.jedis.params.SetParams;

/** Keeps each session as one string, which Redis expires. */
final class RedisSessions implements SessionStore {
    private static final String REPLACE = """
            if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
            if tonumber(ARGV[3]) > 0 then redis.call('SET', KEYS[2], ARGV[2], 'PX', ARGV[3])
            else redis.call('DEL', KEYS[2]) end
            return 1
            """;

    private final Link link;

    RedisSessions(Link link) {
        this.link = link;
    }

    @Override
    public Optional<String> load(String token) {
        return link.call(redis -> Optional.ofNullable(redis.get(key(token))));
    }

    @Override
    public String save(String id, String json, Instant expires) {
        long millis = millisUntil(expires);
        if (millis > 0) {
            link.call(redis -> redis.set(key(id), json, SetParams.setParams().px(millis)));
        } else {
            delete(id);
        }
        return id;
    }

    @Override
    public Optional<String> replace(String token, String expected, String id, String json, Instant expires) {
        List<String> arguments = List.of(expected, json, String.valueOf(millisUntil(expires)));
        Object replaced = link.call(redis -> redis.eval(REPLACE, List.of(key(token), key(id)), arguments));
        return replaced.equals(1L) ? Optional.of(id) : Optional.empty();
    }

    @Override
    public void delete(String token) {
        link.call(redis -> redis.del(key(token)));
    }

    @Override
    public void close() {
        link.close();
    }

    /** Expiry is relative, so that Redis's clock need not agree with this node's. */
    private static long millisUntil(Instant moment) {
        return moment.toEpochMilli() - System.currentTimeMillis();
    }

    private String key(String id) {
        return link.key("session:" + id);
    }
}
