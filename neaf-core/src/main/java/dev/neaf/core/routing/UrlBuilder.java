package dev.neaf.core.routing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.HttpError;
import dev.neaf.core.http.PercentCoding;
import dev.neaf.core.routing.Part.Placeholder;
import dev.neaf.core.routing.Part.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds the path of a named route. Each one is read back as a request would be, and is given out only if the route
 * finds the same values in it, so no value can lead a link elsewhere.
 */
final class UrlBuilder {
    private final String name;
    private final Template template;

    UrlBuilder(String name, Template template) {
        this.name = name;
        this.template = template;
    }

    String build(Map<String, ?> values) {
        if (template.tail.isRegexRoute()) {
            throw refusal("is a regular expression, so no URL can be built from it");
        }
        Map<String, String> given = new HashMap<>();
        Map<String, String> defaulted = new HashMap<>();
        for (Placeholder placeholder : template.pattern.placeholders()) {
            String key = placeholder.name();
            String value = text(values.get(key));
            String orElse = placeholder.orElse();
            if (value == null && !placeholder.isOptional()) {
                value = text(orElse);
                if (value == null) {
                    throw refusal("needs a value for " + key);
                }
            }
            if (value != null) {
                if (!UTF_8.newEncoder().canEncode(value) || !placeholder.accepts(value)) {
                    throw refusal("does not accept the value given for " + key);
                }
                given.put(key, value);
                defaulted.put(key, value);
            } else if (orElse != null && !orElse.isEmpty() && placeholder.accepts(orElse)) {
                defaulted.put(key, orElse);
            }
        }
        String url = write(defaulted);
        if (readsBack(url, defaulted)) {
            return url;
        }
        url = write(given);
        if (readsBack(url, given)) {
            return url;
        }
        throw refusal("would not find these values again in " + url);
    }

    private static @Nullable String text(@Nullable Object value) {
        Object present = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        String text = present == null ? "" : present.toString();
        return text.isEmpty() ? null : text;
    }

    private String write(Map<String, String> values) {
        StringBuilder url = new StringBuilder();
        for (Part part : template.parts) {
            if (part instanceof Text text) {
                url.append(CanonicalPath.encode(text.text()));
                continue;
            }
            Placeholder placeholder = (Placeholder) part;
            String value = values.get(placeholder.name());
            if (value != null) {
                url.append(placeholder.takesSlash() ? "/" : "");
                url.append(PercentCoding.encode(
                        value, c -> PercentCoding.isUnreserved(c) || (c == '/' && placeholder.isWildcard())));
            }
        }
        return url.isEmpty() ? "/" : url.toString();
    }

    private boolean readsBack(String url, Map<String, String> values) {
        try {
            CanonicalPath path = CanonicalPath.parse(url);
            Splitter splitter = new Splitter(template.withoutTail(), path);
            if (!isTidy(url) || splitter.match() == null) {
                return false;
            }
            for (Template.Slot slot : template.slots) {
                if (!Objects.equals(
                        template.value(path, splitter.ends(), slot),
                        values.getOrDefault(slot.name(), slot.placeholder().orElse()))) {
                    return false;
                }
            }
            return true;
        } catch (HttpError e) {
            return false;
        }
    }

    /** Browsers resolve dot segments, and read two leading slashes as a host. */
    private static boolean isTidy(String url) {
        return CanonicalPath.of(url).key().equals(url);
    }

    private IllegalArgumentException refusal(String problem) {
        return new IllegalArgumentException("The route " + name + " (" + template.text() + ") " + problem);
    }
}
