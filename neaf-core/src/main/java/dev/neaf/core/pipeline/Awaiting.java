package dev.neaf.core.pipeline;

import dev.neaf.HttpError;
import dev.neaf.Reply;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;

/** Waits for async replies, no longer than the app allows. */
final class Awaiting {
    private Awaiting() {}

    /** Returns a future that ends as an async reply's stage does, or with the time-out. */
    static CompletableFuture<Reply> bounded(Call call, Reply async) {
        @SuppressWarnings("unchecked") // Reply.async is the only source of such content.
        CompletionStage<Reply> stage = (CompletionStage<Reply>) async.content().orElseThrow();
        CompletableFuture<Reply> bounded = new CompletableFuture<>();
        Duration limit = call.pipeline.settings.async();
        Future<?> timer = call.wire
                .watchdog()
                .after(
                        limit,
                        () -> bounded.completeExceptionally(new HttpError(
                                503, "No reply came within " + limit.toMillis() + " ms (timeouts.async)")));
        var unused = stage.whenComplete((reply, failure) -> {
            timer.cancel(false);
            if (failure == null) {
                bounded.complete(reply);
            } else {
                bounded.completeExceptionally(failure);
            }
        });
        return bounded;
    }

    /** Returns what a future from {@link #bounded} gives, as if the handler had returned or thrown it. */
    static Reply outcome(CompletableFuture<Reply> bounded, Reply async) throws Exception {
        Reply reply;
        try {
            reply = bounded.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof TimeoutException timeout) {
                throw new HttpError(503, "No reply came in time", timeout);
            }
            throw wrapped.getCause() instanceof Exception cause ? cause : wrapped;
        }
        if (reply == null) {
            throw new IllegalStateException("An async reply completed with null, not a Reply");
        }
        return Replies.isPass(reply) ? reply : reply.withDefaults(async);
    }

    /** Returns a reply that is not async, holding this thread until there is one. */
    static Reply block(RoutedRequest request, Reply given) throws Exception {
        Reply reply = given;
        while (Replies.isAsync(reply)) {
            CompletableFuture<Reply> bounded = bounded(request.call, reply);
            if (!bounded.isDone()) {
                request.call.wire.requireBlocking("Waiting for an async reply inside a filter, hook or error handler");
            }
            reply = outcome(bounded, reply);
        }
        return reply;
    }
}
