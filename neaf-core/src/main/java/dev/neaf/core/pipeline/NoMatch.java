package dev.neaf.core.pipeline;

import dev.neaf.Match;
import dev.neaf.RouteInfo;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The route of a request that has none. */
enum NoMatch implements Match {
    INSTANCE;

    @Override
    public Optional<RouteInfo> info() {
        return Optional.empty();
    }

    @Override
    public String prefix() {
        return "/";
    }

    @Override
    public String pathInfo() {
        return "";
    }

    @Override
    public List<@Nullable String> captures() {
        return List.of();
    }
}
