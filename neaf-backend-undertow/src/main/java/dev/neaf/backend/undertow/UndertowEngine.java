package dev.neaf.backend.undertow;

import dev.neaf.spi.Engine;
import dev.neaf.spi.Exchange;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * The backend {@code undertow}. It offers for tuning an {@code OptionMap.Builder}, which takes both Undertow's options
 * and XNIO's socket options, and the {@code XnioWorker.Builder}.
 */
public final class UndertowEngine implements Engine {
    /** Makes the engine, without loading Undertow. */
    public UndertowEngine() {}

    @Override
    public String name() {
        return "undertow";
    }

    @Override
    public Running start(Options options, Consumer<Exchange> app) throws IOException {
        // Only system properties control these two, and each is read once, as its class loads.
        System.getProperties().putIfAbsent("org.jboss.logging.provider", "slf4j");
        System.getProperties().putIfAbsent("io.undertow.http2-max-header-size", "-1");
        return UndertowServer.start(options, app);
    }
}
