package dev.neaf.tck.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.Rule;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Views, ready content, headers, streams and request ids. */
public final class ReplyRoutes implements Plugin {
    private static final Field<Integer> COUNT =
            Field.of("n", Rule.integer().min(0)).orElse(3);
    private static final Field<Integer> STATUS =
            Field.of("status", Rule.integer().range(200, 599)).orElse(200);

    @Override
    public void install(App app) {
        app.template("greeting", "Hello, {{name}}!");
        app.view(
                "shout",
                reply -> Reply.text(String.valueOf(reply.model().get("name")).toUpperCase(Locale.ROOT))
                        .type("text/x-shout"));

        app.get(
                "/json",
                req -> Reply.of("text", "q\"b\\n\n\t\u0001é€😀", "list", Arrays.asList("a", null, List.of()))
                        .with("map", Map.of("-kept", "yes"))
                        .with("nothing", null)
                        .with("-hidden", "yes"));
        app.get(
                "/jsonp",
                req -> Reply.of("a", "b").jsonp(req.param("callback", ".*").orElse("")));
        app.get("/view", ReplyRoutes::view).pathInfo("template|typed|implied|missing|custom");
        app.get("/reply", ReplyRoutes::reply).pathInfo("untyped|csv|bytes|empty|created|list|map|edited|nothing");
        app.get("/stream", req -> {
            int count = req.param(COUNT);
            return Reply.stream("text/plain", out -> {
                out.write("start;".getBytes(UTF_8));
                for (int i = 1; i <= count; i++) {
                    out.write((i + ";").getBytes(UTF_8));
                    out.flush();
                }
            });
        });
        app.get("/cached", req -> Reply.of().status(req.param(STATUS))).cacheFor(Duration.ofMinutes(10));
        app.route("/redirect", req -> Reply.redirect(req.param("to", ".+").orElse("/tree")));
        app.get("/id", req -> {
            req.param("id", ".+").ifPresent(id -> req.set(Request.ID, id));
            String id = req.id();
            req.response().setHeader("X-Id", id);
            return Reply.of("stable", id.equals(req.id()) ? "yes" : "no");
        });
    }

    private static Reply view(Request req) {
        Reply reply = Reply.of("name", req.param("name", ".*").orElse("world"));
        return switch (req.route().pathInfo()) {
            case "template" -> reply.view("template").template("greeting");
            case "typed" -> reply.view("template").template("greeting").type("text/plain");
            case "implied" -> reply.template("greeting");
            case "missing" -> reply.view("template").template("no-such-template");
            default -> reply.view("shout");
        };
    }

    @SuppressWarnings("NullAway") // One case is a handler that breaks its contract.
    private static Reply reply(Request req) {
        return switch (req.route().pathInfo()) {
            case "untyped" -> Reply.text("plain words");
            case "csv" -> Reply.text("é,€\n").type("text/csv").with("ignored", "yes");
            case "bytes" -> Reply.bytes(HexFormat.of().parseHex("89504E4700FF"), "image/png");
            case "empty" -> Reply.text("");
            case "created" -> Reply.of("made", "yes").status(201).header("Location", "/item/new/1");
            case "list" -> Reply.of().header("X-One", "a").header("X-Many", "b").header("X-Many", "c");
            case "map" -> Reply.of().header("X-One", "a");
            case "edited" -> {
                req.response().setHeader("X-One", "old").setHeader("X-One", "new");
                req.response().addHeader("X-Many", "a").addHeader("X-Many", "b");
                req.response().setHeader("X-Gone", "a").removeHeader("X-Gone");
                yield Reply.of().header("X-Many", "c");
            }
            default -> null;
        };
    }
}
