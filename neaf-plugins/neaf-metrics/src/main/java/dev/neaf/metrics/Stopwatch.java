package dev.neaf.metrics;

import dev.neaf.Request;
import dev.neaf.RouteInfo;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;

/** Times one request. Its labels come from the app and never from the client, so their number is bounded. */
final class Stopwatch {
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    private record Result(String method, String route, int status, Instant start, Duration handler, Duration total)
            implements Timing {}

    private final Instant start = Instant.now();
    private final long startNanos = System.nanoTime();
    private long logicNanos = startNanos;
    private long contentNanos = startNanos;

    void logicBegins() {
        logicNanos = System.nanoTime();
        contentNanos = logicNanos;
    }

    void handlerEnded() {
        contentNanos = System.nanoTime();
    }

    Timing stop(Request request) {
        return new Result(
                METHODS.contains(request.method()) ? request.method() : "OTHER",
                request.route().info().map(RouteInfo::pattern).orElse("none"),
                request.response().status(),
                start,
                Duration.ofNanos(contentNanos - logicNanos),
                Duration.ofNanos(System.nanoTime() - startNanos));
    }
}
