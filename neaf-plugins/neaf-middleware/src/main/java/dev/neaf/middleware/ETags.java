package dev.neaf.middleware;

import dev.neaf.App;
import dev.neaf.Filter;
import dev.neaf.Handler;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tags whole 200 replies to GET and HEAD with a hash of their content, and answers 304 to a client that has it. A tag
 * that the handler set is used as it is. Streams, and replies marked {@code no-store}, are left alone.
 */
public final class ETags implements Filter, Plugin {
    /** Creates the filter. */
    public ETags() {}

    /** Returns {@code etag}. */
    @Override
    public String name() {
        return "etag";
    }

    @Override
    public void install(App app) {
        Options.without(
                Options.of(app, this).excluded(List.of()),
                app.filter(this).methods("GET").nonBlocking());
    }

    @Override
    public Reply handle(Request request, Handler next) throws Exception {
        Reply reply = next.handle(request);
        if (!(request.method().equals("GET") || request.method().equals("HEAD"))
                || reply.status() != 200
                || !(reply.content().orElse(null) instanceof byte[] content)
                || values(request, reply, "Cache-Control")
                        .anyMatch(value -> value.toLowerCase(Locale.ROOT).contains("no-store"))) {
            return reply;
        }
        Optional<String> own = values(request, reply, "ETag").findFirst();
        // Weak, since compression may change the bytes afterwards.
        String tag = own.orElseGet(() -> "W/\"" + Digests.of(content) + "\"");
        Reply tagged = own.isPresent() ? reply : reply.header("ETag", tag);
        return matches(request.header("If-None-Match", ".*").orElse(""), tag) ? tagged.status(304) : tagged;
    }

    // A tag holds no quote, so its quoted form can only be found whole.
    private static boolean matches(String held, String tag) {
        String quoted = tag.startsWith("W/") ? tag.substring(2) : tag;
        return held.strip().equals("*") || (quoted.startsWith("\"") && held.contains(quoted));
    }

    private static Stream<String> values(Request request, Reply reply, String name) {
        return Stream.concat(
                request.response().headers(name).stream(),
                reply.headers().stream()
                        .filter(header -> header.getKey().equalsIgnoreCase(name))
                        .map(Map.Entry::getValue));
    }
}
