package dev.neaf.core.app;

import dev.neaf.RouteInfo;
import dev.neaf.core.serving.Launcher;
import dev.neaf.core.serving.Lifecycle;
import java.util.ArrayList;
import java.util.List;

/** A frozen app with all that is mounted in it, ready to serve. */
record Assembly(Launcher launcher, Lifecycle lifecycle) {
    static Assembly of(Blueprint outermost) {
        List<Blueprint> family = outermost.family().toList();
        family.forEach(Blueprint::compile);
        Lifecycle lifecycle = new Lifecycle(
                outermost.setup,
                outermost.sessionStore,
                family.stream().flatMap(app -> app.starting.stream()).toList(),
                family.stream().flatMap(app -> app.stopping.stream()).toList());
        List<RouteInfo> routes = new ArrayList<>();
        family.forEach(app -> routes.addAll(app.site().router().endpoints()));
        Launcher launcher = new Launcher(outermost.site(), routes, outermost.setup, lifecycle);
        outermost.settings.verify();
        return new Assembly(launcher, lifecycle);
    }
}
