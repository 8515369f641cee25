package dev.neaf.core.sessions;

import dev.neaf.core.http.PercentCoding;
import java.security.SecureRandom;
import java.util.Base64;

/** Session ids: 128 random bits in base64url. */
final class SessionIds {
    private static final SecureRandom RANDOM = new SecureRandom();

    private SessionIds() {}

    static String next() {
        byte[] bits = new byte[16];
        RANDOM.nextBytes(bits);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
    }

    static boolean isWellFormed(String id) {
        return id.length() >= 22
                && id.length() <= 64
                && id.chars().allMatch(c -> PercentCoding.isUnreserved(c) && c != '.' && c != '~');
    }
}
