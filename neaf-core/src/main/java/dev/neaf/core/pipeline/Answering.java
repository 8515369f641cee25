package dev.neaf.core.pipeline;

import dev.neaf.Filter;
import dev.neaf.Halt;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.core.http.HttpDates;
import dev.neaf.core.routing.Candidates;
import dev.neaf.core.routing.Hit;
import dev.neaf.core.scoping.Scoped;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The middle stage: filters around preLogic, the candidates, defaults and preContent. Each method returns a rendered
 * reply, or an async one when no filter is waiting for it; errors are thrown on to {@link Recovery}.
 */
final class Answering {
    private static final Duration LONGEST_CACHE_TIME = Duration.ofDays(365);

    /** The note by which an outer filter, such as a transaction, learns of a failure that an inner one hid. */
    private static final String CAUGHT = "caught";

    private Answering() {}

    static Reply run(RoutedRequest request) throws Exception {
        try {
            return through(request, request.plan().filters, 0);
        } catch (Exception | Error uncaught) {
            if (request.outer == null) {
                request.find(Request.NOTES).ifPresent(notes -> notes.remove(CAUGHT));
            }
            throw uncaught;
        }
    }

    /** Goes on where an async reply stopped the candidates, in whichever mounted app that was. */
    static Reply resume(RoutedRequest request, Callable<Reply> outcome) throws Exception {
        RoutedRequest inner = request.inner;
        return handle(request, inner == null ? outcome : () -> resume(inner, outcome));
    }

    private static Reply through(RoutedRequest request, List<Scoped<Filter>> filters, int index) throws Exception {
        if (index == filters.size()) {
            return dispatch(request);
        }
        Scoped<Filter> filter = filters.get(index);
        Reply reply;
        try {
            reply = filter.value().handle(request, same -> next(request, filters, index + 1));
        } catch (Halt halt) {
            reply = halt.reply();
        }
        if (reply == null) {
            throw new IllegalStateException("The filter at " + filter.source() + " returned null, not a Reply");
        }
        return Rendering.fresh(request, reply);
    }

    /** A filter may catch what this throws, so what the failed part left behind is disowned first. */
    private static Reply next(RoutedRequest request, List<Scoped<Filter>> filters, int index) throws Exception {
        Call call = request.call;
        try {
            return Replies.forFilter(through(request, filters, index), call.response);
        } catch (Halt answer) {
            throw answer;
        } catch (Exception | Error e) {
            call.response.rollBack(Recovery.status(e));
            request.get(Request.NOTES).put(CAUGHT, ++call.failedNexts);
            throw e;
        }
    }

    private static Reply dispatch(RoutedRequest request) throws Exception {
        Candidates found = Objects.requireNonNull(request.candidates);
        request.position = 0;
        request.inner = null;
        request.hit = found.endpoint();
        if (found.size() == 0) {
            return unanswered(request, found);
        }
        if (request.hit != null) {
            Routing.limitBody(request, request.hit);
        }
        try {
            Hooks.run(request.plan().preLogic, request);
        } catch (Halt halt) {
            return finish(request, halt.reply());
        }
        return handle(request, null);
    }

    private static Reply handle(RoutedRequest request, @Nullable Callable<Reply> resumed) throws Exception {
        Reply reply;
        try {
            reply = firstAnswer(request, resumed);
        } catch (Halt halt) {
            reply = halt.reply();
        } catch (Exception | Error e) {
            request.call.response.rollBack(Recovery.status(e));
            Hooks.runAll("preContent", request.plan().preContent, request);
            throw e;
        }
        return Replies.isAsync(reply) && !isFiltered(request) ? reply : cached(request, finish(request, reply));
    }

    private static Reply firstAnswer(RoutedRequest request, @Nullable Callable<Reply> resumed) throws Exception {
        Candidates found = Objects.requireNonNull(request.candidates);
        Reply reply = resumed == null ? Reply.next() : resumed.call();
        while (Replies.isPass(reply)) {
            request.call.response.keep();
            if (request.position == found.size()) {
                return unanswered(request, found);
            }
            reply = run(request, found.get(request.position++));
            if (Replies.isAsync(reply) && isFiltered(request)) {
                reply = Awaiting.block(request, reply);
            }
        }
        return reply;
    }

    private static Reply run(RoutedRequest request, Hit hit) throws Exception {
        request.hit = hit;
        Routing.limitBody(request, hit);
        if (!(hit.endpoint().handler() instanceof Mount)) {
            request.call.response.checkpoint();
        }
        Reply reply = hit.endpoint().handler().handle(request);
        if (reply == null) {
            throw new IllegalStateException("The handler at " + hit.endpoint().source()
                    + " returned null. Return a Reply, or Reply.next() to pass the request on.");
        }
        return reply;
    }

    private static Reply unanswered(RoutedRequest request, Candidates found) {
        if (found.allowed().isEmpty()) {
            throw new HttpError(404);
        }
        String allow = String.join(", ", found.allowed());
        if (request.method().equals("OPTIONS")) {
            return Reply.empty().header("Allow", allow);
        }
        throw new HttpError(405).header("Allow", allow);
    }

    private static Reply finish(RoutedRequest request, Reply answer) throws Exception {
        Reply reply = Rendering.withDefaults(request, Rendering.arrived(request, answer));
        if (!request.plan().preContent.isEmpty()) {
            request.call.response.hold(reply, true);
            Hooks.runAll("preContent", request.plan().preContent, request);
            reply = request.call.response.settle();
        }
        return Rendering.render(request, reply);
    }

    private static Reply cached(RoutedRequest request, Reply reply) {
        Duration time = request.hit == null ? null : request.hit.endpoint().cacheTime();
        if (time == null || reply.status() != 200) {
            return reply;
        }
        Instant until = Instant.now().plus(time.compareTo(LONGEST_CACHE_TIME) < 0 ? time : LONGEST_CACHE_TIME);
        return reply.withDefaults(Reply.of().header("Expires", HttpDates.format(until)));
    }

    private static boolean isFiltered(@Nullable RoutedRequest request) {
        return request != null && (!request.plan().filters.isEmpty() || isFiltered(request.outer));
    }
}
