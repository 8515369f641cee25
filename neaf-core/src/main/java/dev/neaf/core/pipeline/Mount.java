package dev.neaf.core.pipeline;

import dev.neaf.Halt;
import dev.neaf.Handler;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.core.routing.CanonicalPath;
import java.util.function.Supplier;

/** The handler that takes a request into a mounted app. Errors leave it as they are, so that outer filters see them. */
public final class Mount implements Handler {
    private final CanonicalPath prefix;
    private final Supplier<Site> site;

    /** Creates the handler for an app at a path; its site is asked for only once the app is frozen. */
    public Mount(CanonicalPath prefix, Supplier<Site> site) {
        this.prefix = prefix;
        this.site = site;
    }

    @Override
    public Reply handle(Request request) throws Exception {
        RoutedRequest outer = (RoutedRequest) request;
        RoutedRequest inner = new RoutedRequest(outer.call, site(), outer);
        inner.moveTo(rest(outer.canonicalPath()));
        outer.inner = inner;
        if (inner.plan().routingBlocks) {
            outer.call.wire.requireBlocking("A preRoute hook of the mounted app");
        }
        try {
            Routing.run(inner);
        } catch (Halt halt) {
            return Rendering.fresh(inner, halt.reply());
        }
        if (Routing.answeringBlocks(inner)) {
            outer.call.wire.requireBlocking("The mounted app");
        }
        return Answering.run(inner);
    }

    Site site() {
        return site.get();
    }

    CanonicalPath rest(CanonicalPath path) {
        return path.below(prefix);
    }
}
