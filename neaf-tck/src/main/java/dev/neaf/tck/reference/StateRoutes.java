package dev.neaf.tck.reference;

import dev.neaf.App;
import dev.neaf.Cookie;
import dev.neaf.Field;
import dev.neaf.Halt;
import dev.neaf.HttpError;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.Rule;
import dev.neaf.Session;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Cookies and sessions. */
public final class StateRoutes implements Plugin {
    private static final Field<Integer> TTL = Field.of("ttl", Rule.integer()).orElse(0);

    @Override
    public void install(App app) {
        app.get(
                "/cookie/get",
                req -> Reply.of("c", req.cookie("c", "[\\w ;]+").orElse("none"))
                        .with("mode", req.cookie("mode", "on|off").orElse("none")));
        app.get("/cookie/set", StateRoutes::setCookie);
        app.get("/cookie/flags", req -> {
            req.response()
                    .setCookie(Cookie.of("a", "1")
                            .path("/cookie")
                            .domain("localhost")
                            .secure(true)
                            .httpOnly(true))
                    .setCookie(Cookie.of("b", "2").expires(Instant.parse("2100-01-01T00:00:00Z")));
            return Reply.of();
        });
        app.get("/cookie/delete", req -> {
            req.response().deleteCookie("c");
            return Reply.of();
        });
        app.get("/session", StateRoutes::session).pathInfo("count|unsaved|peek|reset|delete");
    }

    private static Reply setCookie(Request req) {
        Cookie cookie = Cookie.of("c", req.param("v", ".*").orElse("x"));
        req.response().setCookie(cookie.ttl(Duration.ofSeconds(req.param(TTL))));
        return switch (req.param("then", "\\w+").orElse("")) {
            case "fail" -> throw new HttpError(403);
            case "crash" -> throw ErrorRoutes.crash();
            case "redirect" -> throw new Halt(Reply.redirect("/cookie/get"));
            default -> Reply.of();
        };
    }

    private static Reply session(Request req) {
        Session session = req.session();
        String action = req.route().pathInfo();
        if (action.equals("reset")) {
            session.replace(Map.of("count", 100)).save();
            return Reply.of();
        }
        if (action.equals("delete")) {
            session.delete();
            return Reply.of();
        }
        Optional<Integer> count = session.get("count", Integer.class);
        if (action.equals("peek")) {
            return Reply.of("count", count.map(String::valueOf).orElse(null));
        }
        int next = count.orElse(0) + 1;
        session.set("count", next);
        if (action.equals("count")) {
            session.save();
        }
        return Reply.of("count", String.valueOf(next));
    }
}
