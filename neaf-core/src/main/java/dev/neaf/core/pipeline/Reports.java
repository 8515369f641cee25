package dev.neaf.core.pipeline;

import dev.neaf.Request;
import java.lang.System.Logger.Level;
import java.time.Duration;

/** The log lines about a request as a whole. None shows a password, cookie or token. */
final class Reports {
    private Reports() {}

    static String title(RoutedRequest request) {
        return request.method() + " " + request.path();
    }

    static void crash(RoutedRequest request, Throwable failure) {
        String route = request.innermost()
                .route()
                .info()
                .map(info -> " in the route at " + info.source())
                .orElse("");
        String line = title(request) + " crashed" + route + notes(request) + "; request: " + request.dump();
        request.log().log(Level.ERROR, line, failure);
    }

    static void slow(RoutedRequest request, Duration took) {
        String line = "Slow request: " + title(request) + " gave "
                + request.response().status() + " after " + took.toMillis() + " ms" + notes(request);
        request.log().log(Level.WARNING, line);
    }

    private static String notes(Request request) {
        return request.find(Request.NOTES).map(notes -> " " + notes).orElse("");
    }
}
