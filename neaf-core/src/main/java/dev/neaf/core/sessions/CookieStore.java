package dev.neaf.core.sessions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.SessionStore;
import dev.neaf.core.setup.SetupError;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Sessions that the client keeps, as {@code v1.EXPIRY.JSON.SIGNATURE}. It can read them, but not change them. */
final class CookieStore implements SessionStore {
    private static final String HMAC = "HmacSHA256";
    private static final String VERSION = "v1.";

    /** Signed with the token, so that nothing else signed with the same key can pass for a session. */
    private static final String PURPOSE = "neaf-session.";

    private static final int SHORTEST_KEY = 32;

    /** Leaves room for the cookie's name within the 4,096 bytes that browsers keep. */
    private static final int LONGEST_TOKEN = 4000;

    private final List<SecretKeySpec> keys;

    private CookieStore(List<SecretKeySpec> keys) {
        this.keys = keys;
    }

    /** Returns a store that signs with the first key and accepts all. */
    static SessionStore open(List<String> keys) {
        if (keys.isEmpty() || keys.stream().anyMatch(key -> key.length() < SHORTEST_KEY)) {
            throw new SetupError(
                    "The cookie session store needs the setting sessions.keys: one or more secrets of at" + " least "
                            + SHORTEST_KEY + " characters, separated by commas. Make one with: openssl rand -hex 32");
        }
        return new CookieStore(keys.stream()
                .map(key -> new SecretKeySpec(key.getBytes(UTF_8), HMAC))
                .toList());
    }

    @Override
    public Optional<String> load(String token) {
        int dot = token.lastIndexOf('.');
        if (!token.startsWith(VERSION) || token.length() > LONGEST_TOKEN) {
            return Optional.empty();
        }
        String signed = token.substring(0, dot);
        byte[] signature = token.substring(dot + 1).getBytes(UTF_8);
        if (keys.stream()
                .noneMatch(key -> MessageDigest.isEqual(sign(key, signed).getBytes(UTF_8), signature))) {
            return Optional.empty();
        }
        String[] pieces = signed.split("\\.", -1);
        return Long.parseLong(pieces[1]) > System.currentTimeMillis()
                ? Optional.of(new String(Base64.getUrlDecoder().decode(pieces[2]), UTF_8))
                : Optional.empty();
    }

    @Override
    public String save(String id, String json, Instant expires) {
        String signed = VERSION + expires.toEpochMilli() + "." + base64(json.getBytes(UTF_8));
        String token = signed + "." + sign(keys.get(0), signed);
        if (token.length() > LONGEST_TOKEN) {
            throw new IllegalStateException("The session needs a cookie of " + token.length()
                    + " bytes, and browsers keep 4 KB at most. Keep less in it, or choose another sessions.store.");
        }
        return token;
    }

    /** The client holds the only copy, so there is nothing to forget. */
    @Override
    public void delete(String token) {}

    @Override
    public boolean blocks() {
        return false;
    }

    private static String sign(SecretKeySpec key, String text) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(key);
            return base64(mac.doFinal((PURPOSE + text).getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has " + HMAC, e);
        }
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
