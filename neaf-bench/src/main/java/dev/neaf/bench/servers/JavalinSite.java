package dev.neaf.bench.servers;

import dev.neaf.bench.work.Checks;
import dev.neaf.bench.work.Content;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.staticfiles.Location;
import java.nio.file.Path;

/** The site in Javalin, which runs on Jetty's workers. */
final class JavalinSite {
    private JavalinSite() {}

    static void start(int port, Path files) {
        Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.routes.get("/text", ctx -> ctx.result(Content.GREETING));
                    config.routes.get(
                            "/users/{id}", ctx -> json(ctx, Checks.user(ctx.pathParam("id"), ctx.queryParam("q"))));
                    config.routes.post(
                            "/signup",
                            ctx -> json(
                                    ctx,
                                    Checks.signup(
                                            ctx.formParam("name"), ctx.formParam("email"), ctx.formParam("age"))));
                    config.routes.get("/page", ctx -> ctx.html(Content.page()));
                    config.staticFiles.add(folder -> {
                        folder.hostedPath = "/files";
                        folder.directory = files.toString();
                        folder.location = Location.EXTERNAL;
                    });
                })
                .start(Serve.HOST, port);
    }

    private static void json(Context ctx, Object value) {
        ctx.contentType(Bare.JSON).result(Content.json(value));
    }
}
