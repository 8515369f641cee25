package dev.neaf.core.files;

import dev.neaf.HttpError;
import dev.neaf.Request;
import dev.neaf.core.http.HttpDates;
import java.time.Instant;
import java.util.Optional;

/**
 * What identifies a version of a file, judged against a request's conditions (RFC 9110, section 13).
 *
 * @param tag the entity tag, with its quotes
 * @param modified in whole seconds
 */
record Validators(String tag, Instant modified) {
    /** Returns whether the client's copy is current, and throws 412 if it wants a version other than this one. */
    boolean isFresh(Request request) {
        Optional<String> required = header(request, "If-Match");
        if (required.isPresent()
                ? !isListed(required.get(), false)
                : date(request, "If-Unmodified-Since").filter(modified::isAfter).isPresent()) {
            throw new HttpError(412, "The file has changed");
        }
        Optional<String> held = header(request, "If-None-Match");
        return held.isPresent()
                ? isListed(held.get(), true)
                : date(request, "If-Modified-Since")
                        .filter(since -> !modified.isAfter(since))
                        .isPresent();
    }

    /** Returns whether a range would continue the very bytes that the client has. */
    boolean allowsRange(Request request) {
        String held = header(request, "If-Range").orElse(null);
        if (held == null) {
            return true;
        }
        // The tag of a compressed response must not match here: a range is cut from the plain bytes.
        return held.startsWith("\"")
                ? held.equals(tag)
                : HttpDates.parse(held).filter(modified::equals).isPresent();
    }

    static Optional<String> header(Request request, String name) {
        return request.header(name, ".*");
    }

    private static Optional<Instant> date(Request request, String name) {
        return header(request, name).flatMap(HttpDates::parse);
    }

    private boolean isListed(String tags, boolean weakly) {
        if (tags.equals("*")) {
            return true;
        }
        String wanted = weakly && tag.startsWith("W/") ? tag.substring(2) : tag;
        int open = tags.indexOf('"');
        while (open >= 0) {
            int close = tags.indexOf('"', open + 1);
            if (close < 0) {
                return false;
            }
            if (tags.substring(open, close + 1).equals(wanted) && (weakly || !tags.startsWith("W/", open - 2))) {
                return true;
            }
            open = tags.indexOf('"', close + 1);
        }
        return false;
    }
}
