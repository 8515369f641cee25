package dev.neaf.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.neaf.SessionStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/**
 * What every {@link SessionStore} must do, as JUnit tests. Extend it and implement {@link #open}. Each test uses new
 * random ids, so the store need not be empty.
 */
public abstract class SessionStoreContract {
    private static final int THREADS = 4;
    private static final int ROUNDS = 10;

    /** Creates the tests. */
    protected SessionStoreContract() {}

    /** Returns the store to test. The test starts and closes it. */
    protected abstract SessionStore open() throws Exception;

    /** Returns true for a store that keeps the data in the token. It cannot take a token back, and holds about 2 KB. */
    protected boolean keepsDataInToken() {
        return false;
    }

    /** Returns false for a store that leaves {@link SessionStore#replace} at its default of two steps. */
    protected boolean replacesAtomically() {
        return true;
    }

    /** The text comes back character for character. */
    @Test
    public void loadsWhatWasSaved() throws Exception {
        try (SessionStore store = started()) {
            String large = "x".repeat(keepsDataInToken() ? 2_000 : 200_000);
            for (String json : List.of("{}", "{\"b\": \"é€😀 ' \\\" \\u0000 %s\",\n\"a\":1.0}", json(large))) {
                assertEquals(Optional.of(json), store.load(store.save(newId(), json, later())));
            }
        }
    }

    /** Ids of every allowed shape work, and a token fits a cookie. */
    @Test
    public void takesEveryShapeOfId() throws Exception {
        try (SessionStore store = started()) {
            for (String id : List.of(newId().substring(0, 22), newId() + newId(), "-_" + newId())) {
                String token = store.save(id, json(id), later());
                assertTrue(keepsDataInToken() ? token.matches("[!-~]+") : token.equals(id), token);
                assertEquals(Optional.of(json(id)), store.load(token));
            }
        }
    }

    /** Ids that differ only in case are different sessions, which a database's collation can get wrong. */
    @Test
    public void tellsIdsApartByCase() throws Exception {
        try (SessionStore store = started()) {
            String id = "a" + newId();
            String lower = store.save(id, json("lower"), later());
            String upper = store.save(id.toUpperCase(Locale.ROOT), json("upper"), later());
            assertEquals(Optional.of(json("lower")), store.load(lower));
            assertEquals(Optional.of(json("upper")), store.load(upper));
        }
    }

    /** A token is the client's word: whatever it holds, it finds and deletes nothing but its own session. */
    @Test
    public void treatsTokensAsText() throws Exception {
        try (SessionStore store = started()) {
            String token = store.save(newId(), json("kept"), later());
            List<String> strangers = new ArrayList<>(List.of("", ".", "..", "*", "%", "'OR''='", "v1.", "v1.1.e30.x"));
            strangers.addAll(List.of(newId(), "x".repeat(4096), "./" + token, token + "x", token.substring(1)));
            for (String stranger : strangers) {
                assertEquals(Optional.empty(), store.load(stranger), stranger);
                store.delete(stranger);
            }
            assertEquals(Optional.of(json("kept")), store.load(token));
        }
    }

    /** A save replaces the whole session. */
    @Test
    public void savesOverTheOldSession() throws Exception {
        try (SessionStore store = started()) {
            String id = newId();
            store.save(id, json("a much longer first value"), later());
            assertEquals(Optional.of(json("b")), store.load(store.save(id, json("b"), later())));
        }
    }

    /** Deleting ends one session, and may be repeated. */
    @Test
    public void deletesOneSession() throws Exception {
        try (SessionStore store = started()) {
            String gone = store.save(newId(), json("gone"), later());
            String kept = store.save(newId(), json("kept"), later());
            store.delete(gone);
            store.delete(gone);
            assertEquals(keepsDataInToken(), store.load(gone).isPresent());
            assertEquals(Optional.of(json("kept")), store.load(kept));
        }
    }

    /** A session goes when its time is up, unless it was saved again with a later time. */
    @Test
    public void expiresSessions() throws Exception {
        try (SessionStore store = started()) {
            String past = store.save(newId(), json("past"), Instant.now().minusSeconds(5));
            assertEquals(Optional.empty(), store.load(past));
            assertEquals(Optional.empty(), store.replace(past, json("past"), newId(), json("revived"), later()));

            String id = newId();
            store.save(id, json("renewed"), Instant.now().plusMillis(100));
            String renewed = store.save(id, json("renewed"), later());
            String brief = store.save(newId(), json("brief"), Instant.now().plusMillis(100));
            Instant deadline = Instant.now().plusSeconds(30);
            while (store.load(brief).isPresent()) {
                assertTrue(Instant.now().isBefore(deadline), "The session outlived its expiry");
                Thread.sleep(20);
            }
            assertEquals(Optional.of(json("renewed")), store.load(renewed));
        }
    }

    /** Replacing works on the expected text, and undoes neither a save nor a delete. */
    @Test
    public void replacesOnlyWhatIsExpected() throws Exception {
        try (SessionStore store = started()) {
            String id = newId();
            String first = store.save(id, json("a"), later());
            String second =
                    store.replace(first, json("a"), id, json("b"), later()).orElseThrow();
            assertEquals(Optional.empty(), store.replace(second, json("B"), id, json("c"), later()));
            assertEquals(Optional.of(json("b")), store.load(second));
            store.delete(second);
            assertEquals(
                    keepsDataInToken(),
                    store.replace(second, json("b"), id, json("d"), later()).isPresent());
            assertEquals(keepsDataInToken(), store.load(second).isPresent());
        }
    }

    /** Of requests that race to replace one session, one wins; at least one where replacing takes two steps. */
    @Test
    public void letsOneReplacementWin() throws Exception {
        try (SessionStore store = started()) {
            for (int round = 0; round < ROUNDS; round++) {
                String id = newId();
                String token = store.save(id, json("start"), later());
                long winners = race(n -> store.replace(token, json("start"), id, json("by " + n), later())).stream()
                        .filter(Optional::isPresent)
                        .count();
                boolean exclusive = replacesAtomically() && !keepsDataInToken();
                assertTrue(exclusive ? winners == 1 : winners >= 1, winners + " won");
            }
        }
    }

    /** While threads save one new session at once, none fails and every load gives one whole version. */
    @Test
    public void neverShowsHalfASave() throws Exception {
        try (SessionStore store = started()) {
            List<String> versions = new ArrayList<>();
            for (int n = 0; n < THREADS; n++) {
                versions.add(json(Integer.toString(n).repeat(400 * (n + 1))));
            }
            for (int round = 0; round < ROUNDS; round++) {
                String id = newId();
                for (Optional<String> seen : race(n -> store.load(store.save(id, versions.get(n), later())))) {
                    assertTrue(versions.contains(seen.orElse("none")), seen.toString());
                }
            }
        }
    }

    private SessionStore started() throws Exception {
        SessionStore store = open();
        store.start();
        return store;
    }

    private static <T> List<T> race(IntFunction<T> runner) throws Exception {
        List<Callable<T>> tasks = new ArrayList<>();
        for (int n = 0; n < THREADS; n++) {
            int own = n;
            tasks.add(() -> runner.apply(own));
        }
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : threads.invokeAll(tasks)) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }

    private static String newId() {
        return UUID.randomUUID().toString().replace("-", "");
    }

    private static String json(String value) {
        return "{\"v\":\"" + value + "\"}";
    }

    private static Instant later() {
        return Instant.now().plus(Duration.ofMinutes(10));
    }
}
