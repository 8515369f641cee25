package dev.neaf.examples.single;

import dev.neaf.App;
import dev.neaf.HttpError;
import dev.neaf.Reply;

/** Runs code around handlers. Try {@code /old}, {@code /club} and {@code /club?age=30}. */
final class Hooks {
    public static void main(String[] args) {
        describe(App.create(args)).run();
    }

    static App describe(App app) {
        // Before routing: an old address gets the new page.
        app.preRoute(req -> {
            if (req.path().equals("/old")) {
                req.rewrite("/");
            }
        });
        // Before the handlers at and below a path: a guard.
        app.preLogic(req -> {
                    if (req.param("age", "\\d{1,3}").map(Integer::parseInt).orElse(0) < 18) {
                        throw new HttpError(403, "The club is for adults");
                    }
                })
                .path("/club");
        // Before every response, errors included.
        app.preReply(req -> req.response().setHeader("X-Request-Id", req.id()));

        app.get("/", req -> Reply.text("Open to all. Try /old, /club and /club?age=30"));
        app.get("/club", req -> Reply.text("Come in"));
        return app;
    }
}
