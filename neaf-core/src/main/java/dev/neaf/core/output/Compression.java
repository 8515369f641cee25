package dev.neaf.core.output;

import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Rule;
import dev.neaf.core.http.AcceptedCodings;
import dev.neaf.core.http.EntityTags;
import dev.neaf.core.http.HeaderList;
import dev.neaf.core.http.HeaderTokens;
import dev.neaf.spi.Exchange;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decides whether a response is compressed, and keeps its headers true to that. */
final class Compression {
    private static final String ACCEPT_ENCODING = "Accept-Encoding";
    private static final List<String> TEXT_TYPES = List.of(
            "text/*",
            "*+json",
            "*+xml",
            "application/json",
            "application/x-ndjson",
            "application/javascript",
            "application/xml",
            "application/wasm");

    private final boolean enabled;
    private final long minimum;
    private final List<String> types;
    private final Coding gzip;
    private final Coding deflate;

    Compression(Config config) {
        enabled = config.get(Field.of("compression.enabled", Rule.bool()).orElse(true));
        minimum = config.get(Field.of("compression.minimum", Rule.byteSize()).orElse(1024L));
        Rule<String> type = Rule.text()
                .trim()
                .where("BAD_FORMAT", "must be like text/html, text/* or *+json", Compression::isTypePattern)
                .map(text -> text.toLowerCase(Locale.ROOT));
        types = config.get(Field.of("compression.types", Rule.list(type)).orElse(TEXT_TYPES));
        int level = config.get(
                Field.of("compression.level", Rule.integer().range(1, 9)).orElse(6));
        gzip = new Coding("gzip", level);
        deflate = new Coding("deflate", level);
    }

    /** Returns the coding for content of a length, which is -1 if unknown, and sets the headers for it. */
    @Nullable
    Coding choose(Exchange exchange, HeaderList headers, long length) {
        boolean large = length < 0 || (length >= minimum && length > 0);
        // What has a tag varies at any size, since its 304 or 206 cannot always tell the size.
        if (!enabled || !(large || headers.first("ETag") != null) || !isCompressible(headers)) {
            return null;
        }
        headers.vary(ACCEPT_ENCODING);
        Coding coding = large && headers.first("Content-Range") == null ? accepted(exchange) : null;
        if (coding != null) {
            markTag(headers, coding);
            headers.addTrusted("Content-Encoding", coding.name());
            // Ranges count the plain bytes, so they could not continue these.
            headers.remove("Accept-Ranges");
        }
        return coding;
    }

    /** Gives a 304 the {@code Vary} and {@code ETag} of its 200, whose length is -1 if unknown. */
    void markNotModified(Exchange exchange, HeaderList headers, long length) {
        if (!enabled) {
            return;
        }
        String tag = headers.first("ETag");
        List<String> held = exchange.headers("If-None-Match");
        Coding coding = accepted(exchange);
        if (tag != null && coding != null && holds(held, EntityTags.withCoding(tag, coding.name()))) {
            headers.vary(ACCEPT_ENCODING);
            markTag(headers, coding);
        } else {
            // A client that accepts a coding and holds the plain tag shows that the content is too small for it.
            choose(exchange, headers, length < 0 && tag != null && holds(held, tag) ? 0 : length);
        }
    }

    private static boolean holds(List<String> lines, String tag) {
        String opaque = tag.startsWith("W/") ? tag.substring(2) : tag;
        return lines.stream().anyMatch(line -> line.contains(opaque));
    }

    private static void markTag(HeaderList headers, Coding coding) {
        String tag = headers.first("ETag");
        if (tag != null) {
            headers.set("ETag", EntityTags.withCoding(tag, coding.name()));
        }
    }

    private boolean isCompressible(HeaderList headers) {
        String type = headers.first("Content-Type");
        if (type == null || headers.first("Content-Encoding") != null) {
            return false;
        }
        int end = type.indexOf(';');
        String essence = (end < 0 ? type : type.substring(0, end)).strip().toLowerCase(Locale.ROOT);
        for (String pattern : types) {
            if (matches(pattern, essence)) {
                return !essence.equals("text/event-stream")
                        && !HeaderTokens.contains(headers.all("Cache-Control"), "no-transform");
            }
        }
        return false;
    }

    private static boolean isTypePattern(String text) {
        int star = text.indexOf('*');
        return star < 0
                ? text.indexOf('/') > 0
                : star == text.lastIndexOf('*') && (text.startsWith("*+") || text.endsWith("/*"));
    }

    private static boolean matches(String pattern, String type) {
        int fixed = pattern.length() - 1;
        if (pattern.startsWith("*")) {
            return type.regionMatches(type.length() - fixed, pattern, 1, fixed);
        }
        return pattern.endsWith("*") ? type.regionMatches(0, pattern, 0, fixed) : type.equals(pattern);
    }

    private @Nullable Coding accepted(Exchange exchange) {
        List<String> lines = exchange.headers(ACCEPT_ENCODING);
        if (lines.isEmpty()) {
            return null;
        }
        AcceptedCodings accepted = new AcceptedCodings(lines);
        Coding best = accepted.weight(gzip.name()) >= accepted.weight(deflate.name()) ? gzip : deflate;
        return accepted.weight(best.name()) > 0 ? best : null;
    }
}
