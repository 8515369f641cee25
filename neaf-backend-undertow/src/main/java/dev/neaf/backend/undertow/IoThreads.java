package dev.neaf.backend.undertow;

import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.xnio.XnioExecutor;
import org.xnio.XnioIoThread;

/** Gives tasks to an I/O thread that may have stopped. */
final class IoThreads {
    private IoThreads() {}

    /** Queues a task. Once the thread has stopped it runs here, where it finds its connection closed. */
    static void later(XnioIoThread thread, Runnable task) {
        try {
            thread.execute(task);
        } catch (RejectedExecutionException stopped) {
            task.run();
        }
    }

    /** Sets a timer. A thread that has stopped needs none, having closed its connections. */
    static XnioExecutor.Key after(XnioIoThread thread, long millis, Runnable task) {
        try {
            return thread.executeAfter(task, millis, TimeUnit.MILLISECONDS);
        } catch (RejectedExecutionException stopped) {
            return XnioExecutor.Key.IMMEDIATE;
        }
    }
}
