package dev.neaf.backend.jetty;

import dev.neaf.spi.Engine;
import dev.neaf.spi.Exchange;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * The backend {@code jetty}. It offers for tuning, in this order: {@code HttpConfiguration}, each
 * {@code ConnectionFactory}, the {@code ServerConnector} and the {@code Server}; and under TLS, before the factories,
 * the {@code SslContextFactory.Server}.
 */
public final class JettyEngine implements Engine {
    /** Makes the engine, without loading Jetty. */
    public JettyEngine() {}

    @Override
    public String name() {
        return "jetty";
    }

    @Override
    public Running start(Options options, Consumer<Exchange> app) throws IOException {
        return JettyServer.start(options, app);
    }
}
