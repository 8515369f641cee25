package dev.neaf.middleware;

import dev.neaf.App;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;
import java.lang.System.Logger.Level;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Adds two routes for probes: {@code /health} answers 200 while the app serves, and {@code /ready} answers 200 if every
 * check passes and 503 if not. Why a check failed is logged, and never sent.
 */
public final class Health implements Plugin {
    private static final String UP = "up";
    private static final String DOWN = "down";

    private final String livePath;
    private final String readyPath;
    private final Map<String, App.Task> checks;

    /** Creates the routes without any check. */
    public Health() {
        this("/health", "/ready", Map.of());
    }

    private Health(String livePath, String readyPath, Map<String, App.Task> checks) {
        this.livePath = livePath;
        this.readyPath = readyPath;
        this.checks = checks;
    }

    /** Moves both routes. */
    public Health at(String livePath, String readyPath) {
        return new Health(
                Options.paths(livePath).get(0), Options.paths(readyPath).get(0), checks);
    }

    /** Adds a readiness check, which fails by throwing. It runs for each probe and may block, so give it a time-out. */
    public Health check(String name, App.Task check) {
        Map<String, App.Task> more = new LinkedHashMap<>(checks);
        if (more.put(name, check) != null) {
            throw new IllegalArgumentException("There is already a check named " + name);
        }
        return new Health(livePath, readyPath, more);
    }

    /** Returns {@code health}. */
    @Override
    public String name() {
        return "health";
    }

    @Override
    public void install(App app) {
        Options options = Options.of(app, this);
        app.get(options.get("live", Options.path(), livePath), request -> answer(200, Map.of("status", UP)))
                .description("Says that the app is alive")
                .nonBlocking();
        app.get(options.get("ready", Options.path(), readyPath), this::ready)
                .description("Says whether the app can take requests");
    }

    private Reply ready(Request request) {
        Map<String, String> outcomes = new LinkedHashMap<>();
        checks.forEach((name, check) -> {
            try {
                check.run();
                outcomes.put(name, UP);
            } catch (Exception e) {
                request.log().log(Level.WARNING, "The readiness check " + name + " failed", e);
                outcomes.put(name, DOWN);
            }
        });
        boolean failed = outcomes.containsValue(DOWN);
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("status", failed ? DOWN : UP);
        document.put("checks", outcomes);
        return answer(failed ? 503 : 200, document);
    }

    private static Reply answer(int status, Map<String, Object> document) {
        return Reply.json(document).status(status).header("Cache-Control", "no-store");
    }
}
