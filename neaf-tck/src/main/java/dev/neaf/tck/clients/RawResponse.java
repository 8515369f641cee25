package dev.neaf.tck.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A response as {@link RawClient} read it. Header values are bytes, one Latin-1 character each. */
public final class RawResponse {
    private final String statusLine;
    private final List<Map.Entry<String, String>> headers;
    private final byte[] body;
    private final boolean complete;

    RawResponse(String statusLine, List<Map.Entry<String, String>> headers, byte[] body, boolean complete) {
        this.statusLine = statusLine;
        this.headers = List.copyOf(headers);
        this.body = body;
        this.complete = complete;
    }

    /** Returns this head with a body. */
    public RawResponse withBody(byte[] body, boolean complete) {
        return new RawResponse(statusLine, headers, body, complete);
    }

    /** Returns the status code. */
    public int status() {
        return Integer.parseInt(statusLine.substring(9, 12));
    }

    /** Returns a header's first line, ignoring case in its name, or null. */
    public @Nullable String header(String name) {
        return headers(name).stream().findFirst().orElse(null);
    }

    /** Returns a header's lines in order, ignoring case in its name. */
    public List<String> headers(String name) {
        return headers.stream()
                .filter(header -> header.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Returns every header line in order, with its name as sent. */
    public List<Map.Entry<String, String>> headers() {
        return headers;
    }

    /** Returns the headers' names, in lower case and sorted. */
    public Set<String> headerNames() {
        return headers.stream()
                .map(header -> header.getKey().toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the body, without chunk framing. */
    public byte[] body() {
        return body.clone();
    }

    /** Returns the body as UTF-8 text. */
    public String text() {
        return new String(body, UTF_8);
    }

    /** Returns false if the connection ended before the declared length or the last chunk, or was reset. */
    public boolean isComplete() {
        return complete;
    }

    @Override
    public String toString() {
        return statusLine + " " + headers + " " + new String(body, 0, Math.min(body.length, 500), UTF_8);
    }
}
