package dev.neaf.core.setup;

import org.jspecify.annotations.Nullable;

/** A mistake in how an app is set up. Its message alone says where it is and what to do, so no trace is printed. */
public final class SetupError extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    /** Creates an error without a cause. */
    public SetupError(String message) {
        super(message);
    }

    /** Creates an error with the failure behind it. */
    public SetupError(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
