package dev.neaf.backend.cgi;

import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Rule;
import dev.neaf.spi.Engine;
import dev.neaf.spi.Exchange;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * The engine named {@code fastcgi}: a FastCGI responder on the Unix socket {@code fastcgi.socket}, or else on a
 * listening socket given as standard input, or else on the app's host and port. It finishes after
 * {@code fastcgi.requests} requests, if that is above zero.
 */
public final class FastCgiEngine implements Engine {
    /** Creates the engine. */
    public FastCgiEngine() {}

    @Override
    public String name() {
        return "fastcgi";
    }

    @Override
    public boolean supportsWebSocket() {
        return false;
    }

    @Override
    public Running start(Options options, Consumer<Exchange> app) throws IOException {
        refuseUnknown(options.config().section("fastcgi"));
        String socket =
                options.config().get(Field.of("fastcgi.socket", Rule.text(".*")).orElse(""));
        int requests = options.config()
                .get(Field.of("fastcgi.requests", Rule.integer().min(0)).orElse(0));
        if (options.tls().isPresent()) {
            throw new IOException("FastCGI has no TLS. Remove the tls settings, and set TLS up in the front server.");
        }
        Listener listener = socket.isEmpty()
                ? Listener.inheritedOrTcp(options.host(), options.port())
                : Listener.unix(Path.of(socket));
        try {
            return new FastCgiServer(listener, options, app, requests).start();
        } catch (IOException | RuntimeException e) {
            listener.close();
            throw e;
        }
    }

    /** An engine starts after the app's check for misspelt settings. Failing a rule makes the message name the source. */
    private static void refuseUnknown(Config own) {
        Rule<Object> none = Rule.any()
                .where("UNKNOWN", "is unknown; there are fastcgi.socket and fastcgi.requests", value -> false);
        for (String name : own.keys()) {
            if (!name.equals("socket") && !name.equals("requests")) {
                own.get(Field.of(name, none).optional());
            }
        }
    }
}
