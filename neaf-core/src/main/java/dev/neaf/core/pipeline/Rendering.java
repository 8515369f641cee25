package dev.neaf.core.pipeline;

import dev.neaf.Halt;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import java.nio.file.Path;

/** Gives a reply its defaults and its content. */
final class Rendering {
    private Rendering() {}

    /** Renders a reply that no handler gave: a filter's own, an error handler's, or a preRoute hook's. */
    static Reply fresh(RoutedRequest request, Reply answer) throws Exception {
        Reply reply = arrived(request, answer);
        return render(request, reply.content().isEmpty() ? withDefaults(request, reply) : reply);
    }

    /** Waits for an async reply. Passing on means 404 here, since no candidate is left to take the request. */
    static Reply arrived(RoutedRequest request, Reply answer) throws Exception {
        Reply reply = Awaiting.block(request, answer);
        if (Replies.isPass(reply)) {
            throw new HttpError(404);
        }
        return reply;
    }

    static Reply withDefaults(RoutedRequest request, Reply reply) {
        Reply ofRoute = request.hit == null ? null : request.hit.endpoint().defaults();
        Reply ofPath = request.plan().defaults;
        Reply filled = ofRoute == null ? reply : reply.withDefaults(ofRoute);
        return ofPath == null ? filled : filled.withDefaults(ofPath);
    }

    static Reply render(RoutedRequest request, Reply given) throws Exception {
        Reply reply = arrived(request, given.content().isEmpty() ? view(request, given) : given);
        if (reply.content().orElse(null) instanceof Path) {
            request.call.wire.requireBlocking("Reading a file");
            return request.site.files().resolve(request, reply);
        }
        return reply;
    }

    private static Reply view(RoutedRequest request, Reply data) throws Exception {
        Reply reply = data;
        if (!request.plan().preRender.isEmpty()) {
            request.call.response.hold(reply, true);
            try {
                Hooks.run(request.plan().preRender, request);
            } catch (HttpError | Halt e) {
                if (e instanceof HttpError outage && outage.status() >= 500) {
                    throw outage;
                }
                throw new IllegalStateException("A preRender hook cannot answer a request; do that in preLogic", e);
            }
            reply = request.call.response.settle();
        }
        if (reply.content().isPresent()) {
            return reply;
        }
        return request.site.renderer().render(request.call.pipeline.sessions.expose(request, reply));
    }
}
