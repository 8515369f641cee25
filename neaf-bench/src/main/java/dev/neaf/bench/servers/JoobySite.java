package dev.neaf.bench.servers;

import dev.neaf.bench.work.Checks;
import dev.neaf.bench.work.Content;
import io.jooby.Context;
import io.jooby.ExecutionMode;
import io.jooby.Jooby;
import io.jooby.MediaType;
import io.jooby.ServerOptions;
import io.jooby.netty.NettyServer;
import java.nio.file.Path;

/** The site in Jooby, on Netty. */
final class JoobySite {
    private JoobySite() {}

    static void start(boolean inline, int port, Path files) {
        ServerOptions options = new ServerOptions().setPort(port);
        options.setHost(Serve.HOST);
        ExecutionMode mode = inline ? ExecutionMode.EVENT_LOOP : ExecutionMode.WORKER;
        Jooby.runApp(new String[] {"prod"}, new NettyServer().setOptions(options), mode, (Jooby app) -> {
            app.get("/text", ctx -> ctx.send(Content.GREETING));
            app.get(
                    "/users/{id}",
                    ctx -> json(
                            ctx,
                            Checks.user(ctx.path("id").value(), ctx.query("q").value())));
            app.post(
                    "/signup",
                    ctx -> json(
                            ctx,
                            Checks.signup(
                                    ctx.form("name").value(),
                                    ctx.form("email").value(),
                                    ctx.form("age").value())));
            app.get("/page", ctx -> ctx.setResponseType(MediaType.html).send(Content.page()));
            app.assets("/files/*", files);
        });
    }

    private static Context json(Context ctx, Object value) {
        return ctx.setResponseType(MediaType.json).send(Content.json(value));
    }
}
