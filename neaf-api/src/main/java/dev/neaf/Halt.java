package dev.neaf;

/**
 * Answers with a reply from a hook, a filter or deep inside a handler, as if the handler had returned it. It is no
 * error: headers and cookies are kept, and it has no stack trace.
 */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Reply reply;

    /** Creates a halt that answers with this reply. */
    public Halt(Reply reply) {
        super(null, null, false, false);
        this.reply = reply;
    }

    /** Returns the reply. */
    public Reply reply() {
        return reply;
    }
}
