package dev.neaf.core.pipeline;

import dev.neaf.ErrorHandler;
import dev.neaf.Halt;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.core.scoping.Scoped;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What follows a failure: the report, then the app's error handler. Mounted apps are asked from the inside out. */
final class Recovery {
    private Recovery() {}

    static int status(Throwable failure) {
        return failure instanceof HttpError error ? error.status() : 500;
    }

    static boolean blocks(@Nullable RoutedRequest request) {
        return request != null && (request.plan().errorsBlock || blocks(request.inner));
    }

    /** Logs a failure, tells the listeners if it is a crash, and returns it as an error. */
    static HttpError report(RoutedRequest request, Throwable failure) {
        if (failure instanceof HttpError error) {
            if (error.status() >= 500 && error.getCause() != null) {
                request.log().log(
                        Level.WARNING, Reports.title(request) + " gave " + error.getMessage(), error.getCause());
            }
            return error;
        }
        Reports.crash(request, failure);
        for (RoutedRequest level = request.innermost(); level != null; level = level.outer) {
            for (Scoped<BiConsumer<Request, Throwable>> listener : level.plan().crashListeners) {
                try {
                    listener.value().accept(level, failure);
                } catch (RuntimeException | Error e) {
                    request.log().log(Level.WARNING, "The onError listener at " + listener.source() + " failed", e);
                }
            }
        }
        return new HttpError(500, null, failure);
    }

    /** Returns the rendered reply of the nearest error handler, or else the built-in page. */
    static Reply answer(RoutedRequest request, HttpError error) throws Exception {
        for (RoutedRequest level = request.innermost(); level != null; level = level.outer) {
            ErrorHandler handler = level.plan().errorHandler(error.status());
            if (handler != null) {
                Reply reply = Awaiting.block(level, ask(handler, level, error));
                if (Replies.isPass(reply)) {
                    break;
                }
                Reply kept = reply.withDefaults(Reply.of().status(error.status()));
                return withHeaders(Rendering.render(level, Rendering.withDefaults(level, kept)), error);
            }
        }
        return builtIn(request, error);
    }

    static Reply builtIn(RoutedRequest request, HttpError error) {
        return withHeaders(ErrorPage.of(request, error), error);
    }

    private static Reply ask(ErrorHandler handler, RoutedRequest request, HttpError error) throws Exception {
        try {
            return Objects.requireNonNull(handler.handle(request, error), "An error handler returned null");
        } catch (Halt halt) {
            return halt.reply();
        }
    }

    private static Reply withHeaders(Reply reply, HttpError error) {
        Reply headers = Reply.of();
        for (Map.Entry<String, String> header : error.headers()) {
            headers = headers.header(header.getKey(), header.getValue());
        }
        return error.headers().isEmpty() ? reply : reply.withDefaults(headers);
    }
}
