package dev.neaf.core.pipeline;

import dev.neaf.core.input.InputSettings;
import dev.neaf.core.output.Sender;
import dev.neaf.core.sessions.Sessions;
import dev.neaf.core.wire.Watchdog;
import dev.neaf.spi.Exchange;
import dev.neaf.spi.JsonCodec;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Where an engine hands in exchanges. It holds what they share, and counts them so that shutdown can wait. */
public final class Pipeline implements Consumer<Exchange> {
    final Site site;
    final PipelineSettings settings;
    final InputSettings input;
    final Sessions sessions;
    final Sender sender;
    final JsonCodec json;
    final Watchdog watchdog;

    /** Requests that wait for their first worker. */
    final AtomicInteger queued = new AtomicInteger();

    private final AtomicInteger running = new AtomicInteger();
    private volatile boolean draining;

    /** Creates the pipeline for one run of an engine. */
    public Pipeline(
            Site site,
            PipelineSettings settings,
            InputSettings input,
            Sessions sessions,
            Sender sender,
            JsonCodec json,
            Watchdog watchdog) {
        this.site = site;
        this.settings = settings;
        this.input = input;
        this.sessions = sessions;
        this.sender = sender;
        this.json = json;
        this.watchdog = watchdog;
    }

    @Override
    public void accept(Exchange exchange) {
        running.incrementAndGet();
        new Journey(this, exchange).start();
    }

    /** Closes live connections, and has every other one close after its response. */
    public void windDown() {
        draining = true;
        sender.closeLive();
    }

    /** Waits for the running requests, and returns how many outlasted the time given. */
    public int drain(Duration grace) {
        long deadline = System.nanoTime() + grace.toNanos();
        try {
            while (running.get() > 0 && System.nanoTime() - deadline < 0) {
                Thread.sleep(5);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return running.get();
    }

    boolean isDraining() {
        return draining;
    }

    void ended() {
        running.decrementAndGet();
    }
}
