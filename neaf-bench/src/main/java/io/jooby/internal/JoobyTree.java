package io.jooby.internal;

import io.jooby.Route;
import io.jooby.Router;

/** Opens Jooby's router, which is private to this package, to the benchmark. */
public final class JoobyTree {
    private final Chi tree = new Chi();

    /** Creates an empty tree. */
    public JoobyTree() {}

    /** Adds a route. */
    public void add(Route route) {
        tree.insert(route);
    }

    /** Looks a path up for GET. */
    public Router.Match find(String path) {
        return tree.find("GET", path);
    }
}
