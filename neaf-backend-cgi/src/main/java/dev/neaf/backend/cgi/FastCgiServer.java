package dev.neaf.backend.cgi;

import dev.neaf.spi.Engine;
import dev.neaf.spi.Exchange;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The one thread that serves all FastCGI connections, so that a waiting request or a quiet stream holds none. */
final class FastCgiServer implements Engine.Running, Executor {
    private static final long SWEEP_MILLIS = 250;
    private static final long STOP_MILLIS = 2000;

    private final Listener listener;
    private final Engine.Options options;
    private final Consumer<Exchange> app;
    private final long maxRequests;
    private final Selector selector;
    private final SelectionKey accepting;
    private final ExecutorService workers;
    private final Thread thread = new Thread(this::serve, "neaf-fastcgi");
    private final Finish finish = new Finish();
    private final Set<FastCgiConnection> connections = new HashSet<>();
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private volatile boolean stopped;
    private long requests;

    FastCgiServer(Listener listener, Engine.Options options, Consumer<Exchange> app, int maxRequests)
            throws IOException {
        this.listener = listener;
        this.options = options;
        this.app = app;
        this.maxRequests = maxRequests == 0 ? Long.MAX_VALUE : maxRequests;
        selector = Selector.open();
        accepting = listener.register(selector);
        workers = Pools.of("neaf-worker", options.workers());
    }

    FastCgiServer start() {
        thread.start();
        return this;
    }

    Engine.Options options() {
        return options;
    }

    Executor workers() {
        return workers;
    }

    /** Counts a request and hands it to the app. */
    void begin(GatewayExchange exchange) {
        requests++;
        exchange.begin(app);
    }

    /** Returns whether the maximum count is reached, so that connections are no longer kept. */
    boolean isSpent() {
        return requests >= maxRequests;
    }

    void forget(FastCgiConnection connection) {
        connections.remove(connection);
    }

    @Override
    public void execute(Runnable task) {
        synchronized (tasks) {
            if (stopped) {
                throw new RejectedExecutionException("The server has stopped");
            }
            tasks.add(task);
            selector.wakeup();
        }
    }

    @Override
    public int port() {
        return listener.port();
    }

    @Override
    public void stopAccepting() {
        try {
            // The second task comes after a select, and only that frees the port.
            CompletableFuture.runAsync(this::closeListener, this).join();
            CompletableFuture.runAsync(() -> {}, this).join();
        } catch (RejectedExecutionException alreadyStopped) {
            // That has closed the listener too.
        }
    }

    @Override
    public void stop() {
        refuseTasks();
        try {
            thread.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Pools.stop(workers);
    }

    @Override
    public void onFinish(Runnable task) {
        finish.then(task);
    }

    private void serve() {
        long sweptAt = System.nanoTime();
        try (selector) {
            try {
                while (!stopped) {
                    selector.select(this::ready, SWEEP_MILLIS);
                    runTasks();
                    long now = System.nanoTime();
                    if (now - sweptAt >= TimeUnit.MILLISECONDS.toNanos(SWEEP_MILLIS)) {
                        sweptAt = now;
                        sweep(now);
                    }
                    finishIfSpent();
                }
            } finally {
                refuseTasks();
                runTasks();
                closeListener();
                List.copyOf(connections).forEach(FastCgiConnection::close);
            }
        } catch (IOException | RuntimeException | Error e) {
            log("The FastCGI server failed", e);
            finish.reach();
        }
    }

    private void ready(SelectionKey key) {
        if (key.attachment() instanceof FastCgiConnection connection) {
            connection.ready();
        } else {
            acceptAll();
        }
    }

    private void acceptAll() {
        try {
            for (SocketChannel channel = listener.accept(); channel != null; channel = listener.accept()) {
                connections.add(new FastCgiConnection(this, new RecordChannel(channel, selector)));
            }
        } catch (IOException e) {
            // Probably out of descriptors. The next sweep tries again, which keeps this from spinning.
            accepting.interestOps(0);
            log("Cannot accept a FastCGI connection", e);
        }
    }

    private void sweep(long now) {
        List.copyOf(connections).forEach(connection -> connection.checkTime(now));
        if (accepting.isValid()) {
            accepting.interestOps(SelectionKey.OP_ACCEPT);
        }
    }

    /** Requests that were already on their way are still served: the front server could not repeat them safely. */
    private void finishIfSpent() {
        if (isSpent()) {
            closeListener();
            if (connections.stream().noneMatch(FastCgiConnection::isOwed)) {
                finish.reach();
            }
        }
    }

    private void closeListener() {
        if (accepting.isValid() && !listener.isInherited()) {
            acceptAll();
        }
        accepting.cancel();
        try {
            listener.close();
        } catch (IOException e) {
            log("Cannot close the FastCGI socket", e);
        }
    }

    private void refuseTasks() {
        synchronized (tasks) {
            if (!stopped) {
                stopped = true;
                selector.wakeup();
            }
        }
    }

    private void runTasks() {
        List<Runnable> batch;
        synchronized (tasks) {
            batch = new ArrayList<>(tasks);
            tasks.clear();
        }
        for (Runnable task : batch) {
            try {
                task.run();
            } catch (RuntimeException e) {
                log("A FastCGI task failed", e);
            }
        }
    }

    static void log(String message, Throwable cause) {
        System.getLogger(FastCgiServer.class.getName()).log(Level.WARNING, message, cause);
    }
}
