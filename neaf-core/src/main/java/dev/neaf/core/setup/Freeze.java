package dev.neaf.core.setup;

/** The line between describing an app and running it, shared by all of the app's builders. */
public final class Freeze {
    private volatile boolean frozen;

    /** Ends the describing. */
    public void freeze() {
        frozen = true;
    }

    /** Throws if the app can no longer be changed. */
    public void check() {
        if (frozen) {
            throw new SetupError("The app was changed at " + SourceLine.ofCaller()
                    + " after run(), start() or test() froze it. Describe all of it before that call.");
        }
    }
}
