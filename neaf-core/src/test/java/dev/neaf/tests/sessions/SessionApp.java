package dev.neaf.tests.sessions;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.Session;
import dev.neaf.TestClient;
import java.util.function.Consumer;

/** Routes that the session tests share. */
final class SessionApp {
    static final String KEY = "0123456789abcdef0123456789abcdef";

    private SessionApp() {}

    static App on(String store) {
        App app = App.create().set("sessions.keys", KEY);
        if (!store.isEmpty()) {
            app.set("sessions.store", store);
        }
        app.get("/count", req -> {
            int count = req.session().get("count", Integer.class).orElse(0) + 1;
            req.session().set("count", count).save();
            return Reply.text("" + count);
        });
        app.get(
                        "/peek",
                        req -> Reply.text(
                                req.session().exists() ? "" + req.session().values() : "none"))
                .strict();
        app.get("/flashes", req -> Reply.text("" + req.session().takeFlashes()));
        action(app, "/delete", Session::delete);
        action(app, "/regenerate", Session::regenerate);
        return app;
    }

    static void action(App app, String path, Consumer<Session> action) {
        app.get(path, req -> {
            action.accept(req.session());
            return Reply.empty();
        });
    }

    static String peek(TestClient client, String token) {
        return client.request("GET", "/peek")
                .header("Cookie", "session=" + token)
                .send()
                .text();
    }
}
