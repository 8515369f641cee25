package dev.neaf.tck.reference;

import dev.neaf.App;
import dev.neaf.Handler;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import java.util.Map;

/** Prefix routes, methods, clashes and defaults. */
public final class PrefixRoutes implements Plugin {
    @Override
    public void install(App app) {
        app.route("/", req -> Reply.of("route", "root"));
        app.get("/tree", where("tree")).pathInfo(".*");
        app.get("/tree/leaf", where("leaf"));
        app.get("/tree/num", where("num")).pathInfo("\\d+");
        app.get("shop//v1.0/", where("shop"));
        app.get("/привет", where("greeting"));
        app.alias("/grove", "/tree");
        Handler captures = req -> Reply.of("captures", req.route().captures());
        app.get("/item", captures).pathInfo("(\\w+)/(\\d+)(?:/(edit))?");
        app.get("/color", captures).pathInfo("red|green");

        app.get("/rest", rest("read"));
        app.route("/rest", rest("write")).methods("PUT", "PATCH");
        app.delete("/rest", rest("remove"));
        app.post("/only-post", req -> Reply.of("route", "only-post"));
        app.get("/own", own("get"));
        app.route("/own", own("head")).methods("HEAD");
        app.route("/own", own("options")).methods("OPTIONS");

        app.get("/swap/early", by("tentative")).tentative();
        app.get("/swap/early", by("firm"));
        app.get("/swap/late", by("firm"));
        app.route("/swap/late", by("tentative")).tentative();
        app.route("/swap/forced", by("firm"));
        app.post("/swap/forced", by("override")).override();

        defaults(app);
    }

    private static void defaults(App app) {
        app.defaults(Reply.of("b", "sub", "c", "sub", "d", "sub")).path("/def/sub");
        app.defaults(Reply.of(Map.of("a", "def", "b", "def", "c", "def", "d", "def")))
                .path("/def");
        app.defaults(Reply.of("posted", "yes")).path("/def").methods("POST");
        app.defaults(Reply.of("extra", "yes")).path("/def").exclude("/def/plain");
        app.defaults(Reply.of("a", "tail")).path("/def/tail");
        app.route("/def", req -> Reply.of()).pathInfo(".*");
        app.route("/def/sub", req -> Reply.of("d", "handler"))
                .defaults(Reply.of("c", "route", "d", "route").status(202));
        app.get("/def/plain", req -> Reply.of());
    }

    private static Handler where(String route) {
        return req -> Reply.of(
                "route",
                route,
                "prefix",
                req.route().prefix(),
                "postfix",
                req.route().pathInfo());
    }

    private static Handler rest(String name) {
        return req -> Reply.of("handler", name).header("X-Method", req.method());
    }

    private static Handler own(String name) {
        return req -> Reply.text("own").header("X-Handler", name);
    }

    private static Handler by(String name) {
        return req -> Reply.of("by", name);
    }
}
