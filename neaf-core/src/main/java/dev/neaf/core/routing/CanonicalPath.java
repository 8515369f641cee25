package dev.neaf.core.routing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.HttpError;
import dev.neaf.core.http.PercentCoding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one spelling of a request's path that routes and scopes go by: decoded, with one leading slash and no empty or
 * dot segments. Immutable.
 */
public final class CanonicalPath {
    /** The path {@code /}. */
    public static final CanonicalPath ROOT = new CanonicalPath("/", 1, true, null);

    /** Stands for an encoded slash in a key. No path may hold a NUL of its own, so the two cannot be confused. */
    static final char ENCODED_SLASH = '\0';

    /** The answers of the router that made this path in advance, if one did. */
    final Literals.@Nullable Ready ready;

    private final String key;

    /** A bit for each slash among the key's first 64 characters. */
    private final long slashes;

    private final boolean isPlain;
    private final boolean hasEncodedSlash;

    private CanonicalPath(String key, long slashes, boolean isPlain, Literals.@Nullable Ready ready) {
        this.key = key;
        this.slashes = slashes;
        this.isPlain = isPlain;
        this.hasEncodedSlash = !isPlain && key.indexOf(ENCODED_SLASH) >= 0;
        this.ready = ready;
    }

    /**
     * Reads the path of a request target in origin or absolute form, whose characters are raw bytes.
     *
     * @throws HttpError 400 if the target has no path, climbs above the root, or holds a NUL, a broken escape or
     *     invalid UTF-8
     */
    static CanonicalPath parse(String rawTarget) {
        CanonicalPath plain = plain(rawTarget);
        if (plain != null) {
            return plain;
        }
        int from = rawTarget.startsWith("/") ? 0 : afterAuthority(rawTarget);
        int to = from;
        while (to < rawTarget.length() && rawTarget.charAt(to) != '?' && rawTarget.charAt(to) != '#') {
            to++;
        }
        return resolve(rawTarget.substring(from, to), true);
    }

    /** Returns the path of a target that needs no decoding or tidying, in one pass; else null. */
    private static @Nullable CanonicalPath plain(String target) {
        long slashes = 0;
        int lastSlash = -2;
        int end = 0;
        for (; end < target.length(); end++) {
            char c = target.charAt(end);
            if (c > '?' ? c < 0x80 : c != '?' && c != '/' && c != '.' && c > '%') {
                continue;
            }
            if (c == '?' || c == '#') {
                break;
            }
            if (c == '%' || c == 0 || c >= 0x80 || (c >= '.' && end == lastSlash + 1)) {
                return null;
            }
            if (c == '/') {
                slashes |= end < Long.SIZE ? 1L << end : 0;
                lastSlash = end;
            }
        }
        if ((slashes & 1) == 0 || end == lastSlash + 1) {
            return end == 1 && slashes == 1 ? ROOT : null;
        }
        return new CanonicalPath(target.substring(0, end), slashes, true, null);
    }

    /**
     * Makes decoded text canonical. Every slash in it is a separator, and a percent sign is itself.
     *
     * @throws HttpError 400 if it climbs above the root or holds a NUL
     */
    public static CanonicalPath of(String decoded) {
        CanonicalPath plain = plain(decoded);
        return plain != null && plain.key.equals(decoded) ? plain : resolve(decoded, false);
    }

    /**
     * Returns the {@linkplain #key key} of a literal path given in set-up.
     *
     * @throws dev.neaf.core.setup.SetupError if it holds a placeholder, or is no valid path
     */
    public static String literal(String path) {
        return PathPattern.literal(path).text();
    }

    /** Returns the path that has this key, which must be canonical. */
    static CanonicalPath ofKey(String key) {
        CanonicalPath plain = key.isEmpty() ? ROOT : plain(key);
        if (plain != null && plain.key.length() >= key.length()) {
            return plain;
        }
        long slashes = 0;
        for (int at = 0; at < Math.min(key.length(), Long.SIZE); at++) {
            slashes |= key.charAt(at) == '/' ? 1L << at : 0;
        }
        return new CanonicalPath(key, slashes, false, null);
    }

    /** Returns this path with a router's answers for it. */
    CanonicalPath carrying(Literals.Ready answers) {
        return new CanonicalPath(key, slashes, isPlain, answers);
    }

    /** Returns whether a request target that equals the key is sure to mean this path. */
    boolean isPlain() {
        return isPlain;
    }

    /** Returns the path as apps see it: decoded, except that an encoded slash stays {@code %2F}. */
    public String text() {
        return text(0, key.length());
    }

    /** Returns the decoded path for comparing, in which a slash is always a separator. It is not for showing. */
    public String key() {
        return key;
    }

    /** Returns the path as it goes into a URL. Parsing that gives this path again. */
    public String encoded() {
        return hasEncodedSlash ? encode(key).replace("%00", "%2F") : encode(key);
    }

    /** Encodes literal text of a path, leaving its slashes and harmless punctuation. */
    static String encode(String text) {
        return PercentCoding.encode(text, c -> PercentCoding.isUnreserved(c) || "/:@+,=".indexOf(c) >= 0);
    }

    /**
     * Returns the rest of this path below a prefix, as a path of its own.
     *
     * @throws IllegalArgumentException if this path is not at or below the prefix
     */
    public CanonicalPath below(CanonicalPath prefix) {
        int length = prefix.length();
        if (!key.startsWith(prefix.key) || !isBoundary(length)) {
            throw new IllegalArgumentException(encoded() + " is not below " + prefix.encoded());
        }
        return length == 0 ? this : ofKey(key.substring(length));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CanonicalPath path && key.equals(path.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }

    @Override
    public String toString() {
        return text();
    }

    /** Returns how much of the key a pattern has to take. The root has no segments, so there it is nothing. */
    int length() {
        return key.length() == 1 ? 0 : key.length();
    }

    boolean isBoundary(int at) {
        return at == key.length() || key.charAt(at) == '/';
    }

    /** Returns how much of the key its first so many segments take, which it must have. */
    int lengthOf(int segments) {
        long later = slashes;
        for (int i = 0; i < segments; i++) {
            later &= later - 1;
        }
        if (later != 0) {
            return Long.numberOfTrailingZeros(later);
        }
        int end = 0;
        for (int i = 0; i < segments; i++) {
            end = segmentEnd(end + 1);
        }
        return end;
    }

    int segmentEnd(int from) {
        long later = from < Long.SIZE ? slashes >>> from : 0;
        if (later != 0) {
            return from + Long.numberOfTrailingZeros(later);
        }
        int slash = key.length() <= Long.SIZE ? -1 : key.indexOf('/', from);
        return slash < 0 ? key.length() : slash;
    }

    boolean hasEncodedSlash() {
        return hasEncodedSlash;
    }

    /** Returns a range of the key, with encoded slashes as {@code %2F}. */
    String text(int from, int to) {
        String range = key.substring(from, to);
        return hasEncodedSlash ? range.replace(String.valueOf(ENCODED_SLASH), "%2F") : range;
    }

    /** Returns the key with encoded slashes decoded, each in its place. */
    String withSlashes() {
        return hasEncodedSlash ? key.replace(ENCODED_SLASH, '/') : key;
    }

    /** Returns a range of the key, with encoded slashes decoded. */
    String decoded(int from, int to) {
        String range = key.substring(from, to);
        return hasEncodedSlash ? range.replace(ENCODED_SLASH, '/') : range;
    }

    private static int afterAuthority(String target) {
        int at = target.regionMatches(true, 0, "http://", 0, 7)
                ? 7
                : target.regionMatches(true, 0, "https://", 0, 8) ? 8 : -1;
        if (at < 0) {
            throw new HttpError(400, "The request target must be a path that starts with a slash, or an http URL");
        }
        while (at < target.length() && "/?#".indexOf(target.charAt(at)) < 0) {
            at++;
        }
        return at;
    }

    private static CanonicalPath resolve(String path, boolean raw) {
        List<String> segments = new ArrayList<>();
        for (String written : path.split("/", -1)) {
            String segment = raw ? decode(written) : written;
            if (segment.indexOf(ENCODED_SLASH) >= 0) {
                throw new HttpError(400, "The path holds a NUL character");
            }
            if (segment.equals("..")) {
                if (segments.isEmpty()) {
                    throw new HttpError(400, "The path climbs above the root");
                }
                segments.remove(segments.size() - 1);
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                segments.add(segment.replace('/', ENCODED_SLASH));
            }
        }
        return ofKey("/" + String.join("/", segments));
    }

    private static String decode(String segment) {
        for (int i = 0; i < segment.length(); i++) {
            if (segment.charAt(i) > 0xFF) {
                throw new HttpError(400, "The path holds a character that is not a byte; percent-encode it as UTF-8");
            }
        }
        return PercentCoding.decode(segment, 0, segment.length(), false, UTF_8, "the path");
    }
}
