package dev.neaf.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.neaf.spi.Engine;
import dev.neaf.tck.clients.RawClient;
import dev.neaf.tck.clients.TestCertificate;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A running engine and its clients. Unless it is given a handler, its exchanges go to the test's own thread, so that
 * most checks also show that any thread may call.
 */
final class Rig implements AutoCloseable {
    final RigOptions options = new RigOptions();
    final Engine.Running running;
    private final BlockingQueue<Call> calls = new LinkedBlockingQueue<>();
    private final List<Closeable> clients = new CopyOnWriteArrayList<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private volatile Consumer<Call> handler = calls::add;

    Rig(Engine engine) throws IOException {
        this(engine, options -> {});
    }

    Rig(Engine engine, Consumer<RigOptions> change) throws IOException {
        change.accept(options);
        running = engine.start(options, exchange -> {
            try {
                handler.accept(new Call(exchange, faults));
            } catch (RuntimeException | AssertionError e) {
                faults.add(e.toString());
            }
        });
    }

    /** Has later exchanges handled on the thread that hands them over. */
    void handle(Consumer<Call> next) {
        handler = next;
    }

    RawClient connect() throws IOException {
        int port = running.port();
        RawClient client =
                options.secure ? RawClient.connect(port, TestCertificate.get().context()) : RawClient.connect(port);
        clients.add(client);
        return client;
    }

    /** Sends a request on a new connection. */
    RawClient request(String methodAndTarget, String... headers) throws IOException {
        return connect().request(methodAndTarget, headers);
    }

    Call next() throws InterruptedException {
        Call call = calls.poll(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        assertNotNull(call, "no request was handed over");
        return Objects.requireNonNull(call);
    }

    void assertNoRequestFor(Duration time) throws InterruptedException {
        assertNull(calls.poll(time.toMillis(), TimeUnit.MILLISECONDS), "a request was handed over");
    }

    @Override
    public void close() throws IOException {
        for (Closeable client : clients) {
            client.close();
        }
        running.stop();
        assertEquals(List.of(), faults);
    }
}
