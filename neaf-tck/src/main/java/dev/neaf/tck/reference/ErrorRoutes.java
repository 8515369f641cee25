package dev.neaf.tck.reference;

import dev.neaf.App;
import dev.neaf.ErrorHandler;
import dev.neaf.HttpError;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;

/** Errors, crashes and scoped error handlers. */
public final class ErrorRoutes implements Plugin {
    @Override
    public void install(App app) {
        app.route("/fail", ErrorRoutes::fail);
        app.route("/err", ErrorRoutes::fail).pathInfo(".*");

        app.error(404, report("inner")).path("/err/inner");
        app.error(404, report("outer")).path("/err", "/lost");
        app.error(403, report("guard")).path("/err").exclude("/err/open");
        app.error(409, report("posted")).path("/err").methods("POST");
        app.error(500, report("crash")).path("/err");
        app.error(410, (req, error) -> Reply.of("handler", "revived").status(200))
                .path("/err");
        app.error(402, (req, error) -> Reply.text("pay first")).path("/err");
        app.error(406, (req, error) -> {
                    throw crash();
                })
                .path("/err");
        app.error(403, report("hooked")).path("/hook/deep");
    }

    static RuntimeException crash() {
        return new IllegalStateException("secret-detail");
    }

    private static Reply fail(Request req) {
        req.param("id", "\\w+").ifPresent(id -> req.set(Request.ID, id));
        throw new HttpError(Integer.parseInt(req.param("status", "\\d+").orElseThrow(ErrorRoutes::crash)));
    }

    private static ErrorHandler report(String name) {
        return (req, error) -> Reply.of("handler", name, "status", String.valueOf(error.status()));
    }
}
