package dev.neaf.backend.cgi;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A request's address, split into where the app is and what the app is asked for. Both parts are percent-encoded.
 *
 * <p>The raw spelling is kept, for the sake of encoded slashes, unless it disagrees with the front server's own reading
 * of the path. Then that reading counts, since the server's access rules went by it.
 */
record Location(String root, String target) {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    /** Takes {@code REQUEST_URI}, {@code SCRIPT_NAME}, {@code PATH_INFO} and {@code QUERY_STRING}, empty if unset. */
    static Location of(String uri, String scriptName, String pathInfo, String queryString) {
        String script = withoutTrailingSlash(scriptName);
        if (uri.isEmpty()) {
            return at(script, encode(pathInfo), queryString.isEmpty() ? "" : "?" + queryString);
        }
        int mark = uri.indexOf('?');
        // A rewrite may add to the query. Some also drop it, and then the client's own stands.
        String query = !queryString.isEmpty() ? "?" + queryString : mark < 0 ? "" : uri.substring(mark);
        String raw = withoutAuthority(mark < 0 ? uri : uri.substring(0, mark));
        String path = decode(raw);
        if (pathInfo.isEmpty()) {
            // Some servers send no PATH_INFO: the script is then a prefix, or stands in for its whole folder.
            String folder = script.substring(0, Math.max(0, script.lastIndexOf('/')));
            for (String prefix : new String[] {script, folder}) {
                String rest = path.startsWith(prefix) ? rawRest(raw, prefix.length()) : null;
                if (rest != null && isPlain(path)) {
                    return at(prefix, rest, query);
                }
            }
        } else if (path.endsWith(pathInfo)) {
            // After a rewrite, what the client wrote before the path info is not the script's name.
            String prefix = path.substring(0, path.length() - pathInfo.length());
            String rest = rawRest(raw, prefix.length());
            if (rest != null) {
                return at(isPlain(prefix) ? withoutTrailingSlash(prefix) : script, rest, query);
            }
        }
        return at(script, encode(pathInfo), query);
    }

    private static Location at(String root, String path, String query) {
        return new Location(encode(root), (path.startsWith("/") ? path : "/" + path) + query);
    }

    /** Returns the raw path after so many decoded characters, or null if that is inside a segment. */
    private static @Nullable String rawRest(String raw, int decoded) {
        int at = 0;
        for (int i = 0; i < decoded; i++) {
            at += isEscape(raw, at) ? 3 : 1;
        }
        return at == raw.length() || raw.charAt(at) == '/' ? raw.substring(at) : null;
    }

    /** Returns whether a path has no empty or dot segments. As a root, one with them could point links elsewhere. */
    private static boolean isPlain(String path) {
        String closed = withoutTrailingSlash(path) + "/";
        return closed.startsWith("/") && !closed.contains("//") && !closed.contains("/./") && !closed.contains("/../");
    }

    private static String withoutTrailingSlash(String path) {
        int end = path.length();
        while (end > 0 && path.charAt(end - 1) == '/') {
            end--;
        }
        return path.substring(0, end);
    }

    private static String withoutAuthority(String target) {
        int scheme = target.startsWith("/") ? -1 : target.indexOf("://");
        if (scheme < 0) {
            return target;
        }
        int slash = target.indexOf('/', scheme + 3);
        return slash < 0 ? "/" : target.substring(slash);
    }

    private static boolean isEscape(String text, int at) {
        return text.charAt(at) == '%'
                && at + 2 < text.length()
                && HexFormat.isHexDigit(text.charAt(at + 1))
                && HexFormat.isHexDigit(text.charAt(at + 2));
    }

    private static String decode(String raw) {
        StringBuilder out = new StringBuilder(raw.length());
        for (int i = 0; i < raw.length(); ) {
            boolean escape = isEscape(raw, i);
            out.append(escape ? (char) HexFormat.fromHexDigits(raw, i + 1, i + 3) : raw.charAt(i));
            i += escape ? 3 : 1;
        }
        return out.toString();
    }

    private static String encode(String path) {
        StringBuilder out = new StringBuilder(path.length());
        for (int i = 0; i < path.length(); i++) {
            char c = path.charAt(i);
            if (c < 0x7F && (Character.isLetterOrDigit(c) || "/-._~!$&()*+,=:@".indexOf(c) >= 0)) {
                out.append(c);
            } else {
                out.append('%').append(HEX.toHexDigits((byte) c));
            }
        }
        return out.toString();
    }
}
