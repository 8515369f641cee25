package dev.neaf.middleware;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** SHA-256, for short stand-ins and for comparing secrets. */
final class Digests {
    private Digests() {}

    /** Returns 43 URL-safe characters that stand for some bytes. */
    static String of(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(sha256(bytes));
    }

    /** Compares in a time that shows neither where two secrets differ nor whether their lengths do. */
    static boolean same(String a, String b) {
        return MessageDigest.isEqual(sha256(a.getBytes(UTF_8)), sha256(b.getBytes(UTF_8)));
    }

    private static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
