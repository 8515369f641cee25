package dev.neaf.examples.board;

import dev.neaf.App;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;

/** What every page shares: its frame, who is signed in, waiting messages, and the error page. */
final class Layout implements Plugin {
    @Override
    public void install(App app) {
        app.helper(
                Users.CURRENT,
                req -> req.session()
                        .get("user", Long.class)
                        .flatMap(id -> Users.of(req).byId(id)));
        app.defaults(Reply.of().layout("layout"));
        app.preRender(req -> req.response()
                .reply()
                .filter(reply -> reply.template().isPresent())
                .ifPresent(page -> req.response().setReply(framed(req, page))));
        // Server errors keep the built-in page, since this one needs the database.
        app.error((req, error) -> error.status() >= 500
                        ? Reply.next()
                        : Reply.of("title", "That did not work", "status", error.status(), "requestId", req.id())
                                .with(
                                        "detail",
                                        error.detail().orElse(error.status() == 404 ? "There is no such page." : ""))
                                .template("error"))
                .exclude("/api", "/assets");
    }

    private static Reply framed(Request req, Reply page) {
        return page.with("me", req.get(Users.CURRENT))
                .with("flashes", req.session().takeFlashes())
                .header("Cache-Control", "private, no-cache");
    }
}
