package app;

import dev.neaf.*;
import dev.neaf.middleware.Csrf;

public class MiddlewareApp {
    public static void main(String[] args) {
        App app = App.create(args).set("plugins.security.enabled", true).set("plugins.etag.enabled", true);
        app.install(new Csrf());
        app.get("/", req -> Reply.text(req.get(Csrf.TOKEN)));
        app.run();
    }
}
