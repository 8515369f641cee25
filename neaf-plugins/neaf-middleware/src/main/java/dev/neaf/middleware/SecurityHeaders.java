package dev.neaf.middleware;

import dev.neaf.App;
import dev.neaf.Plugin;
import dev.neaf.Request;
import dev.neaf.Response;
import dev.neaf.Rule;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds the headers that turn on browsers' defences to every response that lacks them, error pages included. */
public final class SecurityHeaders implements Plugin {
    private static final String HSTS = "Strict-Transport-Security";
    private static final String OFF = "off";

    private record Usual(String setting, String header, String value) {}

    private static final List<Usual> USUAL = List.of(
            new Usual(
                    "csp",
                    "Content-Security-Policy",
                    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none';"
                            + " base-uri 'self'; frame-ancestors 'self'"),
            new Usual("frames", "X-Frame-Options", "SAMEORIGIN"),
            new Usual("hsts", HSTS, "max-age=31536000"),
            new Usual("opener", "Cross-Origin-Opener-Policy", "same-origin"),
            new Usual("referrer", "Referrer-Policy", "strict-origin-when-cross-origin"),
            new Usual("sniffing", "X-Content-Type-Options", "nosniff"));

    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Creates the usual set. {@code Strict-Transport-Security} is sent over HTTPS only. */
    public SecurityHeaders() {
        USUAL.forEach(usual -> headers.put(usual.header, usual.value));
    }

    private SecurityHeaders(Map<String, String> headers) {
        this.headers.putAll(headers);
    }

    /** Adds a header, or replaces its value. */
    public SecurityHeaders with(String name, String value) {
        SecurityHeaders copy = new SecurityHeaders(headers);
        copy.headers.put(
                Options.checked(Options.token(), "a header's name", name).get(0),
                Options.checked(value(), "one line of ASCII", value).get(0));
        return copy;
    }

    /** Leaves a header out. */
    public SecurityHeaders without(String name) {
        SecurityHeaders copy = new SecurityHeaders(headers);
        copy.headers.remove(name);
        return copy;
    }

    /** Returns {@code security}. */
    @Override
    public String name() {
        return "security";
    }

    @Override
    public void install(App app) {
        Options options = Options.of(app, this);
        SecurityHeaders chosen = this;
        for (Usual usual : USUAL) {
            String value = options.get(usual.setting, value(), headers.getOrDefault(usual.header, OFF));
            chosen = value.equals(OFF) ? chosen.without(usual.header) : chosen.with(usual.header, value);
        }
        Options.without(options.excluded(List.of()), app.preReply(chosen::add).nonBlocking());
    }

    private void add(Request request) {
        Response response = request.response();
        headers.forEach((name, value) -> {
            if (response.headers(name).isEmpty()
                    && (!name.equals(HSTS) || request.origin().isSecure())) {
                response.setHeader(name, value);
            }
        });
    }

    private static Rule<String> value() {
        return Rule.text("[ -~]+").trim().named("BAD_HEADER", "must be one line of ASCII, or off");
    }
}
