package dev.neaf.metrics;

import java.time.Duration;
import java.time.Instant;

/** How long one request took. Only Neaf implements it. */
public interface Timing {
    /** Returns the method if it is a standard one, or else {@code OTHER}. */
    String method();

    /** Returns the route's pattern, or {@code none}. */
    String route();

    /** Returns the status that was sent. */
    int status();

    /** Returns when routing began. */
    Instant start();

    /** Returns the time from the preLogic hooks until the handler ended; zero if no handler ran. */
    Duration handler();

    /** Returns the time from routing until the response was sent and its postponed actions were done. */
    Duration total();
}
