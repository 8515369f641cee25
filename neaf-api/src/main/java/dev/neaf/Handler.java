package dev.neaf;

/** A function from a request to a reply. Apps implement it; many threads call it at once. */
@FunctionalInterface
public interface Handler {
    /**
     * Answers a request, or passes it on with {@link Reply#next()}. It may block, unless its route is marked
     * otherwise.
     *
     * @throws HttpError to answer with an error status
     * @throws Exception a crash, which is logged and answered with 500
     */
    Reply handle(Request request) throws Exception;
}
