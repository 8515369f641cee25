package dev.neaf.backend.netty;

import dev.neaf.spi.Engine;
import dev.neaf.spi.Exchange;
import java.io.IOException;
import java.util.function.Consumer;

/** The engine named {@code netty}. Apps can tune its {@code ServerBootstrap} and {@code Http2Settings}. */
public final class NettyEngine implements Engine {
    /** Creates the engine; no class of Netty's is loaded until it starts. */
    public NettyEngine() {}

    @Override
    public String name() {
        return "netty";
    }

    @Override
    public Running start(Options options, Consumer<Exchange> app) throws IOException {
        return NettyServer.start(options, app);
    }
}
