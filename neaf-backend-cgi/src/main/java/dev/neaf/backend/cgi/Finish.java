package dev.neaf.backend.cgi;

import java.util.concurrent.CompletableFuture;

/** The moment when an engine ends by itself. */
final class Finish {
    private final CompletableFuture<Boolean> reached = new CompletableFuture<>();

    void reach() {
        reached.complete(true);
    }

    /** Runs a task then, on a thread of its own, since it may well stop the engine and wait for the engine's threads. */
    void then(Runnable task) {
        if (reached.isDone()) {
            task.run();
        } else {
            var unused = reached.thenRun(() -> new Thread(task, "neaf-finish").start());
        }
    }
}
