package dev.neaf.backend.jetty;

import dev.neaf.spi.Engine;
import dev.neaf.spi.Exchange;
import java.io.IOException;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpFieldPreEncoder;
import org.eclipse.jetty.http.HttpVersion;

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
        if (options.http2() && lostHttp2Encoder()) {
            throw new IOException("Jetty's HTTP/2 header encoder is not registered."
                    + " In a fat jar, merge the files in META-INF/services; or set http2 to false");
        }
        return JettyServer.start(options, app);
    }

    /** Two of Jetty's jars have a service file of one name. Without HTTP/2's, some responses break and others do not. */
    private static boolean lostHttp2Encoder() {
        return !JettyEngine.class.getModule().isNamed()
                && ServiceLoader.load(HttpFieldPreEncoder.class).stream()
                        .noneMatch(encoder -> encoder.get().getHttpVersion() == HttpVersion.HTTP_2);
    }
}
