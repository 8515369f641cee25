package dev.neaf.bench.routing;

import io.javalin.config.RouterConfig;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.router.Endpoint;
import io.javalin.router.ParsedEndpoint;
import io.javalin.router.matcher.PathMatcher;
import io.jooby.Route;
import io.jooby.Router;
import io.jooby.internal.JoobyTree;
import io.undertow.util.PathTemplateMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The routers of other frameworks, called as those frameworks call them. */
final class Peers {
    private Peers() {}

    static Contender jooby(Workload workload) {
        JoobyTree tree = new JoobyTree();
        for (Target target : targets(workload)) {
            tree.add(new Route("GET", target.pattern, target).setPathKeys(Router.pathKeys(target.pattern)));
        }
        return (path, values) -> {
            Router.Match match = tree.find(path);
            return match.matches()
                    ? ((Target) match.route().getHandler()).read(match.pathMap(), values)
                    : Workload.NO_ROUTE;
        };
    }

    static Contender javalin(Workload workload) {
        PathMatcher matcher = new PathMatcher();
        for (Target target : targets(workload)) {
            matcher.add(new ParsedEndpoint(new Endpoint(HandlerType.GET, target.pattern, target), new RouterConfig()));
        }
        return (path, values) -> {
            ParsedEndpoint found = matcher.findFirstEntry(HandlerType.GET, path);
            return found == null
                    ? Workload.NO_ROUTE
                    : ((Target) found.endpoint.handler).read(found.extractPathParams(path), values);
        };
    }

    static Contender undertow(Workload workload) {
        PathTemplateMatcher<Target> matcher = new PathTemplateMatcher<>();
        for (Target target : targets(workload)) {
            matcher.add(target.pattern, target);
        }
        return (path, values) -> {
            var match = matcher.match(path);
            return match == null ? Workload.NO_ROUTE : match.getValue().read(match.getParameters(), values);
        };
    }

    private static List<Target> targets(Workload workload) {
        List<Target> targets = new ArrayList<>();
        for (String pattern : workload.patterns()) {
            String braced = pattern.replaceAll(":(\\w+)", "{$1}");
            targets.add(new Target(
                    targets.size(),
                    workload.checksIds() ? braced.replace("{id}", "{id:\\d+}") : braced,
                    Workload.names(pattern)));
        }
        return targets;
    }

    /** Stands in for a handler, so that a match leads to its route without another look-up. */
    private static final class Target implements Route.Handler, Handler {
        private static final long serialVersionUID = 1;

        private final int index;
        private final String pattern;
        private final String[] names;

        Target(int index, String pattern, List<String> names) {
            this.index = index;
            this.pattern = pattern;
            this.names = names.stream().map(String::intern).toArray(String[]::new);
        }

        int read(Map<String, String> found, Consumer<String> values) {
            for (String name : names) {
                values.accept(found.get(name));
            }
            return index;
        }

        @Override
        public Object apply(io.jooby.Context context) {
            return pattern;
        }

        @Override
        public void handle(io.javalin.http.Context context) {
            context.result(pattern);
        }
    }
}
