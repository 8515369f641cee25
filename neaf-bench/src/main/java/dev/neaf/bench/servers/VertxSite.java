package dev.neaf.bench.servers;

import dev.neaf.bench.work.Checks;
import dev.neaf.bench.work.Content;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import io.vertx.ext.web.handler.FileSystemAccess;
import io.vertx.ext.web.handler.StaticHandler;
import java.nio.file.Path;

/** The site in Vert.x Web, on its event loop. */
@SuppressWarnings("CheckReturnValue") // The load generator counts what fails.
final class VertxSite {
    private VertxSite() {}

    static void start(int port, Path files) {
        Vertx vertx = Vertx.vertx(new VertxOptions().setPreferNativeTransport(true));
        Router router = Router.router(vertx);
        router.get("/text").handler(ctx -> typed(ctx, Bare.TEXT).end(Content.GREETING));
        router.get("/users/:id")
                .handler(ctx -> json(
                        ctx, Checks.user(ctx.pathParam("id"), ctx.queryParams().get("q"))));
        router.post("/signup").handler(BodyHandler.create(false)).handler(ctx -> {
            MultiMap form = ctx.request().formAttributes();
            json(ctx, Checks.signup(form.get("name"), form.get("email"), form.get("age")));
        });
        router.get("/page").handler(ctx -> typed(ctx, Bare.HTML).end(Content.page()));
        router.get("/files/*").handler(StaticHandler.create(FileSystemAccess.ROOT, files.toString()));
        vertx.createHttpServer().requestHandler(router).listen(port, Serve.HOST).await();
    }

    private static void json(RoutingContext ctx, Object value) {
        typed(ctx, Bare.JSON).end(Buffer.buffer(Content.json(value)));
    }

    private static HttpServerResponse typed(RoutingContext ctx, String type) {
        return ctx.response().putHeader(HttpHeaders.CONTENT_TYPE, type);
    }
}
