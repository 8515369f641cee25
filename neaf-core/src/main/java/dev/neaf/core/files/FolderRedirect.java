package dev.neaf.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.core.http.PercentCoding;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Gives a folder's address its final slash, without which the relative links of its index page point one level up. */
final class FolderRedirect {
    private FolderRedirect() {}

    /** Returns the redirect, or null if none is needed. It is relative, so it stays on this host under any prefix. */
    static @Nullable Reply of(Request request) {
        String target = request instanceof SentTarget sent ? sent.sentTarget() : null;
        if (target == null) {
            return null;
        }
        int end = target.indexOf('?') < 0 ? target.length() : target.indexOf('?');
        int slash = target.lastIndexOf('/', end - 1);
        boolean onlyHost = !target.startsWith("/") && slash == target.indexOf("://") + 2;
        String last = PercentCoding.decode(target, slash + 1, end, false, UTF_8, "the path");
        if (onlyHost || last.isEmpty() || last.equals(".") || last.equals("..")) {
            return null;
        }
        StringBuilder location =
                new StringBuilder("./").append(PercentCoding.encode(last)).append('/');
        for (int i = end; i < target.length(); i++) {
            char c = target.charAt(i);
            location.append(
                    c < 0x80
                            ? String.valueOf(c)
                            : "%" + HexFormat.of().withUpperCase().toHexDigits((byte) c));
        }
        return Reply.redirect(location.toString());
    }
}
