package dev.neaf.core.routing;

import java.util.Locale;

/** What a row of the route table is. */
enum Kind {
    HTTP,
    EVENTS,
    WEBSOCKET,
    BRIDGE,
    MOUNT;

    /** The name in {@link dev.neaf.RouteInfo#kind}. */
    final String label = name().toLowerCase(Locale.ROOT);

    boolean isLive() {
        return this == EVENTS || this == WEBSOCKET;
    }

    boolean coversAllBelow() {
        return this == BRIDGE || this == MOUNT;
    }
}
