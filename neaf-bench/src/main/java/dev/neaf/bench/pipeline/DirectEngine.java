package dev.neaf.bench.pipeline;

import dev.neaf.App;
import dev.neaf.spi.Engine;
import dev.neaf.spi.Exchange;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** An engine with no server, so that a benchmark times Neaf alone. */
public final class DirectEngine implements Engine {
    private record Door(Consumer<Exchange> app) implements Running {
        @Override
        public int port() {
            return -1;
        }

        @Override
        public void stopAccepting() {}

        @Override
        public void stop() {}
    }

    /** Creates the engine, as the service loader does. */
    public DirectEngine() {}

    /** Starts an app, and returns what takes its exchanges. */
    static Consumer<Exchange> open(App app) {
        AtomicReference<Door> door = new AtomicReference<>();
        app.set("backend", "direct").tune(Door.class, door::set).start();
        return door.get().app();
    }

    @Override
    public String name() {
        return "direct";
    }

    @Override
    public boolean isCandidate() {
        return false;
    }

    @Override
    public Running start(Options options, Consumer<Exchange> app) {
        return options.tuned(new Door(app));
    }
}
