package dev.neaf;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A cookie to send. Immutable: each option returns a copy. What is left unset comes from the {@code cookies} settings,
 * and the path defaults to {@code /}. The value may be any text; it travels percent-encoded.
 */
public final class Cookie {
    private final String name;
    private final String value;
    private final Map<String, Object> attributes;

    private Cookie(String name, String value, Map<String, Object> attributes) {
        this.name = name;
        this.value = value;
        this.attributes = attributes;
    }

    /** Returns a cookie that lasts until the browser closes. */
    public static Cookie of(String name, String value) {
        return new Cookie(name, value, Map.of());
    }

    /** Keeps the cookie for this long, whatever {@link #expires} says. Zero sets no limit; a negative time deletes it. */
    public Cookie ttl(Duration time) {
        return with("Max-Age", time);
    }

    /** Keeps the cookie until a moment. */
    public Cookie expires(Instant moment) {
        return with("Expires", moment);
    }

    /** Limits the cookie to a path. */
    public Cookie path(String path) {
        return with("Path", path);
    }

    /** Shares the cookie with a domain and its subdomains. */
    public Cookie domain(String domain) {
        return with("Domain", domain);
    }

    /** Says whether the cookie travels over HTTPS only. */
    public Cookie secure(boolean secure) {
        return with("Secure", secure);
    }

    /** Says whether the cookie is hidden from scripts. */
    public Cookie httpOnly(boolean httpOnly) {
        return with("HttpOnly", httpOnly);
    }

    /** Sets SameSite to {@code Strict}, {@code Lax} or {@code None}; the last implies {@link #secure}. */
    public Cookie sameSite(String policy) {
        return with("SameSite", policy);
    }

    /** Says whether the cookie is kept apart for each top-level site; this implies {@link #secure}. */
    public Cookie partitioned(boolean partitioned) {
        return with("Partitioned", partitioned);
    }

    /**
     * Returns this cookie if its value matches a pattern, such as the one that it will be read with.
     *
     * @throws IllegalArgumentException if it does not
     */
    public Cookie check(String pattern) {
        if (!Rule.text(pattern).accepts(value)) {
            throw new IllegalArgumentException("The value of cookie " + name + " does not match " + pattern);
        }
        return this;
    }

    /** Returns the name, without the app's prefix. */
    public String name() {
        return name;
    }

    /** Returns the value. */
    public String value() {
        return value;
    }

    /** Returns the options that were set, by their names in {@code Set-Cookie}, each as it was given. */
    public Map<String, Object> attributes() {
        return attributes;
    }

    private Cookie with(String attribute, Object setting) {
        Map<String, Object> more = new LinkedHashMap<>(attributes);
        more.put(attribute, setting);
        return new Cookie(name, value, Collections.unmodifiableMap(more));
    }
}
