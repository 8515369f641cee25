package dev.neaf.core.live;

import static java.nio.charset.StandardCharsets.UTF_8;

/** What RFC 6455 allows in a close frame. */
final class CloseCodes {
    static final int NORMAL = 1000;
    static final int GOING_AWAY = 1001;
    static final int UNSUPPORTED = 1003;
    static final int LOST = 1006;
    static final int BAD_DATA = 1007;
    static final int REFUSED = 1008;
    static final int CRASHED = 1011;

    private static final int LONGEST_REASON = 123;

    private CloseCodes() {}

    static void requireSendable(int code) {
        if (!((code >= 1000 && code <= 1003) || (code >= 1007 && code <= 1014) || (code >= 3000 && code <= 4999))) {
            throw new IllegalArgumentException(
                    "A close code is 1000 to 1003, 1007 to 1014 or 3000 to 4999, not " + code);
        }
    }

    /** Returns as many whole characters of a reason as fit a close frame. */
    static String fit(String reason) {
        byte[] bytes = reason.getBytes(UTF_8);
        int end = Math.min(bytes.length, LONGEST_REASON);
        while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        return new String(bytes, 0, end, UTF_8);
    }
}
