package dev.neaf.core.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.core.http.PercentCoding;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Writes values as a query that a form reads back, and signs one. */
final class Queries {
    private static final String HMAC = "HmacSHA256";

    private Queries() {}

    static String encode(Map<String, @Nullable Object> values) {
        StringJoiner query = new StringJoiner("&");
        addFields("", values, query);
        return query.toString();
    }

    private static void addFields(String prefix, Map<?, ?> fields, StringJoiner query) {
        Map<String, @Nullable Object> sorted = new TreeMap<>();
        fields.forEach((name, value) -> sorted.put(prefix + name, value));
        sorted.forEach((name, value) -> add(name, value, query));
    }

    private static void add(String name, @Nullable Object value, StringJoiner query) {
        if (value instanceof Map<?, ?> fields) {
            addFields(name + ".", fields, query);
        } else if (value instanceof Collection<?> items) {
            int index = 0;
            for (Object item : items) {
                add(item instanceof Map || item instanceof Collection ? name + "[" + index + "]" : name, item, query);
                index++;
            }
        } else if (value != null) {
            String text = BaseRule.text(value);
            if (text != null && !text.isEmpty()) {
                query.add(PercentCoding.encode(name) + "=" + PercentCoding.encode(text));
            }
        }
    }

    static String sign(String key, String query) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), HMAC));
            return Base64.getUrlEncoder().withoutPadding().encodeToString(mac.doFinal(query.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has " + HMAC, e);
        }
    }
}
