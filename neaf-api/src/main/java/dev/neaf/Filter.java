package dev.neaf;

/** Middleware around routing, handler and view. Apps and plugins implement it. */
@FunctionalInterface
public interface Filter {
    /**
     * Answers a request, usually by calling {@code next} once.
     *
     * <p>{@code next} returns a rendered reply: its {@linkplain Reply#content() content} is
     * bytes wherever it is not streamed. It throws {@link HttpError} for an error status, 404 included, and a crash
     * as it was thrown. Headers that should be on error pages too go on {@link Request#response()} first.
     */
    Reply handle(Request request, Handler next) throws Exception;
}
