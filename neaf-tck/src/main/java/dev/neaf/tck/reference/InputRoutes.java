package dev.neaf.tck.reference;

import dev.neaf.App;
import dev.neaf.Body;
import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.HttpError;
import dev.neaf.Origin;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.Rule;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parameters, headers, bodies, uploads and forms. */
public final class InputRoutes implements Plugin {
    private static final String BINARY = "application/octet-stream";

    @Override
    public void install(App app) {
        app.route("/param", InputRoutes::params).methods("GET", "POST", "PUT");
        app.route(
                "/url-param",
                req -> Reply.of("param", req.param("v", "[\\w ]+").orElse(null))
                        .with("url", req.urlParam("v", "[\\w ]+").orElse(null)));
        app.route("/multi", req -> Reply.of("one", req.param("v").orElse(null), "all", req.params("v")))
                .takes(Field.of("v", Rule.text("[a-z]+")).optional());
        app.route("/strict", InputRoutes::strict).strict();
        app.route("/link", InputRoutes::link);
        app.get(
                "/header",
                req -> Reply.of("token", req.header("x_token", "[a-z]+").orElse("")));
        app.route("/request", InputRoutes::facts).pathInfo(".*");
        app.route("/body", InputRoutes::body).methods("POST", "PUT").pathInfo("text|json|raw");
        app.post(
                "/upload",
                req -> Reply.of("note", req.param("note", ".*").orElse(null))
                        .with(
                                "file",
                                req.body()
                                        .upload("file")
                                        .map(InputRoutes::describe)
                                        .orElse(null)));
        app.post("/upload/raw", req -> {
            Body.Upload file = req.body().upload("file").orElseThrow(() -> new HttpError(422, "No file was sent"));
            return Reply.bytes(file.bytes(), BINARY);
        });

        app.form(
                "person",
                Form.of(
                        Field.of("name", Rule.text("\\w+")),
                        Field.of("age", Rule.text("\\d+")).optional(),
                        Field.of("bio", Rule.text(".+")).optional()));
        app.form(
                "guests",
                Form.of().wildcard("guest\\d+", Rule.text("[A-Z][a-z]+")).wildcard("room\\d+", Rule.text("\\d+")));
        app.route("/form", InputRoutes::form).pathInfo("person|guests");
    }

    private static Reply params(Request req) {
        return Reply.of("n", req.param("n", "\\d+").orElse(null))
                .with("w", req.param("w", "\\w+").orElse("none"))
                .with("any", req.param("any", ".*").orElse(null))
                .with(
                        "pick",
                        req.param("выбор", "yes|no")
                                .or(() -> req.param("pick", "yes|no"))
                                .orElse(null));
    }

    private static Reply strict(Request req) {
        return Reply.of("n", req.param("n", "\\d+").orElse("none"))
                .with("u", req.urlParam("u", "\\d+").orElse("none"))
                .with("m", req.params("m", "\\d+"))
                .with("c", req.cookie("c", "\\d+").orElse("none"));
    }

    private static Reply link(Request req) {
        Map<String, @Nullable Object> overrides = new HashMap<>();
        overrides.put("page", 2);
        overrides.put("drop", null);
        return Reply.of("url", req.link(overrides));
    }

    private static Reply facts(Request req) {
        Origin origin = req.origin();
        return Reply.of("method", req.method(), "path", req.path(), "scheme", origin.scheme())
                .with("version", origin.version())
                .with("host", origin.host())
                .with("port", String.valueOf(origin.port()))
                .with("ip", origin.address())
                .with("agent", origin.userAgent(".*").orElse(""));
    }

    private static Reply body(Request req) {
        return switch (req.route().pathInfo()) {
            case "text" -> Reply.of("text", req.body().text());
            case "json" -> Reply.of("data", req.body().json(Object.class));
            default -> Reply.bytes(req.body().bytes(), BINARY);
        };
    }

    private static Map<String, String> describe(Body.Upload file) {
        return Map.of("name", file.fileName(), "size", String.valueOf(file.size()), "text", file.text());
    }

    private static Reply form(Request req) {
        Form.Result<?> result = req.form(req.route().pathInfo());
        Map<String, String> codes = new HashMap<>();
        result.problems().forEach(problem -> codes.put(problem.field(), problem.code()));
        return Reply.of("valid", result.isValid() ? "yes" : "no", "data", result.values(), "error", codes)
                .with("raw", result.raw());
    }
}
