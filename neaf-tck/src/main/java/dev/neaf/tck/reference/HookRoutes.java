package dev.neaf.tck.reference;

import dev.neaf.App;
import dev.neaf.Handler;
import dev.neaf.Hook;
import dev.neaf.HttpError;
import dev.neaf.Key;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Hooks that leave a trace, and a journal to read it from after the response. */
public final class HookRoutes implements Plugin {
    private static final Key<List<String>> TRACE = Key.of("trace");

    private final Map<String, List<String>> journal = new ConcurrentHashMap<>();

    @Override
    public void install(App app) {
        app.helper(TRACE, req -> new CopyOnWriteArrayList<>());
        marks(app);
        app.preRoute(req -> req.header("X-Key", ".*")
                .filter(key -> !key.isEmpty())
                .ifPresent(key -> journal.put(key, req.get(TRACE))));
        app.preRoute(req -> {
            if (req.path().startsWith("/old/")) {
                req.rewrite("tree/" + req.path().substring("/old/".length()));
            }
        });
        app.preContent(req ->
                        req.response().reply().ifPresent(reply -> req.response().setReply(reply.with("added", "yes"))))
                .path("/hook/open");
        app.preReply(req -> req.response().setHeader("X-Trace", String.join(",", req.get(TRACE))));
        app.onError((req, crash) -> {
            if (req.path().equals("/fail")) {
                req.get(TRACE).add("on-error");
            }
        });
        routes(app);
    }

    private static void marks(App app) {
        app.preRoute(marking("route"));
        app.preRoute(marking("route-post")).methods("POST");
        app.preRoute(marking("route-first")).prepend();
        app.preLogic(marking("logic-deep")).path("/hook/deep");
        app.preLogic(marking("logic")).path("/hook");
        app.preLogic(marking("guard")).path("/hook").exclude("/hook/open");
        app.preLogic(marking("logic-put")).path("/hook").methods("PUT");
        app.preLogic(marking("deep-first")).path("/hook/deep").prepend();
        app.preLogic(marking("either")).path("/hook/open", "/hook/raw");
        app.preLogic(marking("tail")).path("/hook/tail");
        app.preContent(marking("content-deep")).path("/hook/deep");
        app.preContent(marking("content")).path("/hook");
        app.preRender(marking("render-deep")).path("/hook/deep");
        app.preRender(marking("render")).path("/hook");
        app.preReply(marking("reply")).path("/hook");
        app.preReply(marking("reply-deep")).path("/hook/deep");
        app.preCleanup(marking("cleanup")).path("/hook");
        app.preCleanup(marking("cleanup-deep")).path("/hook/deep");
    }

    private void routes(App app) {
        Handler ok = req -> {
            mark(req, "handler");
            return Reply.of("ok", "yes");
        };
        app.route("/hook", ok).methods("GET", "POST", "PUT").pathInfo("(?:tail(?:/\\w+)?)?");
        for (String path : List.of("/hook/deep", "/hook/open", "/hookless")) {
            app.route(path, ok).methods("GET", "POST", "PUT");
        }
        app.alias("/hook/alias", "/hookless");
        app.get("/hook/raw", req -> {
            mark(req, "handler");
            return Reply.text("raw");
        });
        app.get("/hook/later", req -> {
            mark(req, "handler");
            req.response().postpone(marking("later-1")).postpone(marking("later-2"));
            return Reply.stream("text/plain", out -> {
                out.write('a');
                mark(req, "continue");
                out.write('b');
            });
        });
        app.get("/journal", req -> {
            List<String> trace = journal.get(req.param("key", ".+").orElse(""));
            return Reply.of("trace", trace == null ? null : String.join(",", trace));
        });
    }

    private static Hook marking(String name) {
        return req -> mark(req, name);
    }

    private static void mark(Request req, String name) {
        req.get(TRACE).add(name);
        if (req.header("X-Crash", ".*").orElse("").equals(name)) {
            throw ErrorRoutes.crash();
        }
        if (req.header("X-Deny", ".*").orElse("").equals(name)) {
            throw new HttpError(403);
        }
    }
}
