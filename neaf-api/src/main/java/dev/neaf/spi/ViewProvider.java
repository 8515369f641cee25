package dev.neaf.spi;

import dev.neaf.View;

/** A service that gives every app a named view. Plugins implement it. */
public interface ViewProvider {
    /** Returns the name that {@link dev.neaf.Reply#view(String)} takes. */
    String name();

    /** Returns the view for one app. */
    View create(Setup setup);
}
