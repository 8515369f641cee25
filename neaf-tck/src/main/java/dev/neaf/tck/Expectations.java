package dev.neaf.tck;

import dev.neaf.tck.clients.RawResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Compares a response with the {@code expect} object of a conformance case. */
final class Expectations {
    private Expectations() {}

    static List<String> unmet(Json expect, RawResponse response) {
        List<String> unmet = new ArrayList<>();
        if (!response.isComplete()) {
            unmet.add("a complete body");
        }
        expect.members().forEach((kind, wanted) -> {
            if (!holds(kind, wanted, response)) {
                unmet.add(kind + " " + wanted.value());
            }
        });
        return unmet;
    }

    static long secondsUntil(String httpDate) {
        return Duration.between(Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(httpDate, Instant::from))
                .toSeconds();
    }

    private static boolean holds(String kind, Json wanted, RawResponse response) {
        return switch (kind) {
            case "status" -> wanted.items().stream().anyMatch(status -> status.number() == response.status());
            case "headers" ->
                wanted.members().entrySet().stream()
                        .allMatch(header -> header.getValue().items().stream()
                                .allMatch(
                                        rule -> headerHolds(header.getKey(), rule, response.headers(header.getKey()))));
            case "json" -> isJson(response.text(), wanted);
            case "text" -> response.text().equals(wanted.text());
            case "base64" -> Arrays.equals(response.body(), Base64.getDecoder().decode(wanted.text()));
            case "contains" ->
                wanted.items().stream().allMatch(part -> response.text().contains(part.text()));
            case "not_contains" ->
                wanted.items().stream().noneMatch(part -> response.text().contains(part.text()));
            default -> throw new IllegalArgumentException("Unknown expectation: " + kind);
        };
    }

    private static boolean isJson(String text, Json wanted) {
        try {
            return Json.parse(text).equals(wanted);
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    private static boolean headerHolds(String name, Json rule, List<String> values) {
        if (rule.value() == null || values.isEmpty()) {
            return rule.value() == null && values.isEmpty();
        }
        String joined = String.join(", ", values);
        if (rule.has("expires_in")) {
            List<Json> bounds = rule.get("expires_in").items();
            long left = secondsUntil(joined);
            return bounds.get(0).number() <= left && left <= bounds.get(1).number();
        }
        if (rule.has("regex")) {
            return values.stream()
                    .anyMatch(Pattern.compile(rule.get("regex").text()).asPredicate());
        }
        if (name.equalsIgnoreCase("Content-Type")) {
            return joined.replace(" ", "").equalsIgnoreCase(rule.text().replace(" ", ""));
        }
        if (name.equalsIgnoreCase("Allow")) {
            return Set.of(joined.split(", *")).equals(Set.of(rule.text().split(", *")));
        }
        return joined.equals(rule.text());
    }
}
