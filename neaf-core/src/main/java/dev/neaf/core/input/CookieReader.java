package dev.neaf.core.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.HttpError;
import dev.neaf.core.http.PercentCoding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Reads {@code Cookie} headers as browsers write them: a semicolon always ends a cookie, in quotes too. Only the
 * cookie asked for is decoded, so another application's cannot fail a request.
 */
final class CookieReader {
    private CookieReader() {}

    /** Returns the decoded values sent under a name, in order, without the malformed ones. */
    static List<String> values(List<String> lines, String wanted) {
        if (lines.isEmpty()) {
            return List.of();
        }
        List<String> values = new ArrayList<>(1);
        forEach(lines, (name, raw) -> {
            if (name.equals(wanted)) {
                int quote = raw.length() >= 2 && raw.startsWith("\"") && raw.endsWith("\"") ? 1 : 0;
                try {
                    values.add(PercentCoding.decode(raw, quote, raw.length() - quote, false, UTF_8, "a cookie"));
                } catch (HttpError ignored) {
                    // The client cannot mend a cookie, so a refusal would lock it out.
                }
            }
        });
        return values;
    }

    /** Visits each name with its raw value. */
    static void forEach(List<String> lines, BiConsumer<String, String> visitor) {
        for (String line : lines) {
            for (String pair : line.split(";", -1)) {
                int equals = pair.indexOf('=');
                if (equals > 0) {
                    visitor.accept(
                            pair.substring(0, equals).strip(),
                            pair.substring(equals + 1).strip());
                }
            }
        }
    }
}
