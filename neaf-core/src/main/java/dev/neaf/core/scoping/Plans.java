package dev.neaf.core.scoping;

import dev.neaf.core.routing.CanonicalPath;
import dev.neaf.core.routing.Endpoint;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Plan} for a request. Scopes are literal prefixes, so their paths form a tree, and every request that
 * ends its walk at one node gets that node's plan. Most routes lie within one node and need no walk.
 */
public final class Plans {
    private final RouteLayers layers;
    private final Set<String> methods = new HashSet<>();
    private final PathNode root;
    private final @Nullable PathNode[] settled;

    /** Works out every plan of an app. */
    public Plans(RouteLayers layers, List<Endpoint> endpoints) {
        this.layers = layers;
        List<Scoped<?>> entries = layers.entries();
        entries.forEach(entry -> methods.addAll(entry.methods()));
        root = new PathNode("/");
        entries.forEach(entry -> entry.boundaries().forEach(this::grow));
        settled = new PathNode[endpoints.size()];
        for (Endpoint endpoint : endpoints) {
            String prefix = endpoint.literalPrefix();
            PathNode node = walk(prefix);
            boolean scopesBelow = !node.children.isEmpty() && node.path.length() >= prefix.length();
            settled[endpoint.index()] = endpoint.isLiteral() || !scopesBelow ? node : null;
        }
    }

    /** Returns the plan for a request, faster if the route that matched it is given. */
    public Plan find(String method, CanonicalPath path, @Nullable Endpoint matched) {
        PathNode known = matched == null ? null : settled[matched.index()];
        return (known != null ? known : walk(path.key())).plan(method);
    }

    /** Returns the plan at the root, which has all the preRoute hooks. */
    public Plan atRoot(String method) {
        return root.plan(method);
    }

    /** Returns whether every request needs a thread that may block, whatever its route. */
    public boolean alwaysBlock() {
        return root.otherwise.routingBlocks;
    }

    private void grow(String path) {
        PathNode node = root;
        for (int from = 1; from < path.length(); from = node.path.length() + 1) {
            int to = segmentEnd(path, from);
            node = node.children.computeIfAbsent(path.substring(from, to), name -> new PathNode(path.substring(0, to)));
        }
    }

    private PathNode walk(String path) {
        PathNode node = root;
        for (int from = 1; from < path.length() && !node.children.isEmpty(); from = node.path.length() + 1) {
            PathNode child = node.children.get(path.substring(from, segmentEnd(path, from)));
            if (child == null) {
                break;
            }
            node = child;
        }
        return node;
    }

    private static int segmentEnd(String path, int from) {
        int slash = path.indexOf('/', from);
        return slash < 0 ? path.length() : slash;
    }

    private final class PathNode {
        final String path;
        final Map<String, PathNode> children = new HashMap<>();
        final Map<String, Plan> byMethod = new HashMap<>();
        final Plan otherwise;

        PathNode(String path) {
            this.path = path;
            methods.forEach(method -> byMethod.put(method, new Plan(layers, method, path)));
            otherwise = new Plan(layers, "", path);
        }

        Plan plan(String method) {
            return byMethod.getOrDefault(method, otherwise);
        }
    }
}
