package dev.neaf.backend.jetty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.server.Request;

/** Puts the target that a client sent together again, from the parts that Jetty parsed. */
final class RawTarget {
    private RawTarget() {}

    static String of(Request request, HttpVersion version) {
        HttpURI uri = request.getHttpURI();
        String target = HttpMethod.CONNECT.is(request.getMethod()) ? uri.getAuthority() : uri.getPathQuery();
        String scheme = uri.getScheme();
        if (scheme != null && !scheme.equals("http") && !scheme.equals("https") && version != HttpVersion.HTTP_2) {
            // Neaf must see a scheme that it is to refuse.
            target = scheme + "://" + uri.getAuthority() + target;
        }
        if (uri.getFragment() != null) {
            target += "#" + uri.getFragment();
        }
        return version == HttpVersion.HTTP_2 ? target : asBytes(target);
    }

    /** Undoes the parser's UTF-8 decoding. Where it replaced bad bytes, a bad byte goes back in. */
    private static String asBytes(String target) {
        for (int i = 0; i < target.length(); i++) {
            if (target.charAt(i) > 0x7f) {
                return new String(target.getBytes(UTF_8), ISO_8859_1).replace("\u00ef\u00bf\u00bd", "\u00ff");
            }
        }
        return target;
    }
}
