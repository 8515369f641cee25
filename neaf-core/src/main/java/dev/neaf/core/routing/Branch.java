package dev.neaf.core.routing;

import dev.neaf.Handler;
import dev.neaf.Route;
import dev.neaf.Routes;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Adds routes to a table below a prefix: the root, a controller's path or a bridge's pattern. */
class Branch implements Routes {
    private final RouteTable table;
    private final PathPattern prefix;
    private final @Nullable RouteDraft parent;

    Branch(RouteTable table, PathPattern prefix, @Nullable RouteDraft parent) {
        this.table = table;
        this.prefix = prefix;
        this.parent = parent;
    }

    @Override
    public Route route(String pattern, Handler handler) {
        return add(Kind.HTTP, PathPattern.parse(pattern), handler);
    }

    @Override
    public Route route(Pattern regex, Handler handler) {
        RouteDraft draft = add(Kind.HTTP, PathPattern.ROOT, handler);
        draft.tail = draft.compiled(regex.pattern(), () -> Tail.regex(regex));
        return draft;
    }

    @Override
    public Route any(String pattern, Handler handler) {
        RouteDraft draft = add(Kind.HTTP, PathPattern.parse(pattern), handler);
        draft.methods = Methods.ALL;
        return draft;
    }

    @Override
    public Route events(String pattern, Handler handler) {
        return add(Kind.EVENTS, PathPattern.parse(pattern), handler);
    }

    @Override
    public Route webSocket(String pattern, Handler handler) {
        return add(Kind.WEBSOCKET, PathPattern.parse(pattern), handler);
    }

    @Override
    public Bridge bridge(String pattern, Handler handler) {
        return new BridgeBranch(table, add(Kind.BRIDGE, PathPattern.prefix(pattern), handler));
    }

    private RouteDraft add(Kind kind, PathPattern pattern, Handler handler) {
        return table.add(kind, parent, prefix.then(pattern), handler);
    }
}
