package dev.neaf;

/** Turns an error into a reply. Apps implement it. */
@FunctionalInterface
public interface ErrorHandler {
    /**
     * Returns the reply, which keeps the error's status unless it sets one. A crash arrives as status 500 with the
     * exception as its cause. {@link Reply#next()} asks for the built-in page.
     */
    Reply handle(Request request, HttpError error) throws Exception;
}
