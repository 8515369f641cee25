package dev.neaf;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a request's path met a route. Every value here passed the route's own pattern. Only Neaf implements it. */
public interface Match {
    /** Returns the route, or nothing before routing and where no route matched. */
    Optional<RouteInfo> info();

    /** Returns the part of the path that the route's pattern took, without the path info; {@code /} without a route. */
    String prefix();

    /** Returns the rest of the path that {@link Route#pathInfo} took, without a leading slash; else the empty string. */
    String pathInfo();

    /**
     * Returns the placeholders' values, then the groups of the path-info pattern; for a regex route, its groups. An
     * unused one is null.
     */
    List<@Nullable String> captures();
}
