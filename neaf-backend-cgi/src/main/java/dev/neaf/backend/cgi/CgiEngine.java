package dev.neaf.backend.cgi;

import dev.neaf.spi.Engine;
import dev.neaf.spi.Exchange;
import java.io.IOException;
import java.util.function.Consumer;

/** The engine named {@code cgi}: it answers the one request that a web server launched this process for (RFC 3875). */
public final class CgiEngine implements Engine {
    private final boolean launched = System.getenv("GATEWAY_INTERFACE") != null;

    /**
     * Creates the engine. In a CGI process this points {@code System.out} at standard error, as early as can be, because
     * whatever is printed on standard output becomes part of the response.
     */
    public CgiEngine() {
        if (launched) {
            System.setOut(System.err);
        }
    }

    @Override
    public String name() {
        return "cgi";
    }

    @Override
    public boolean supportsWebSocket() {
        return false;
    }

    @Override
    public boolean ownsProcess() {
        return launched;
    }

    @Override
    public boolean isCandidate() {
        return launched;
    }

    @Override
    public Running start(Options options, Consumer<Exchange> app) throws IOException {
        if (!launched) {
            throw new IOException("The cgi backend runs only when a web server launches the app, which sets"
                    + " GATEWAY_INTERFACE. To try one request, give its path as an argument instead.");
        }
        CgiProcess process = new CgiProcess(new Variables(Environment.read()), options.workers());
        process.begin(app);
        return process;
    }
}
