package dev.neaf.core.input;

import dev.neaf.core.http.PercentCoding;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Links to the page being served. */
final class Links {
    private Links() {}

    static String build(
            String path, Map<String, List<String>> params, Map<String, ? extends @Nullable Object> overrides) {
        Map<String, Collection<?>> sorted = new TreeMap<>(params);
        overrides.keySet().forEach(name -> sorted.remove(name + "[]"));
        overrides.forEach((name, value) ->
                sorted.put(name, value instanceof Collection<?> several ? several : Collections.singleton(value)));
        StringJoiner link = new StringJoiner("&", path + "?", "").setEmptyValue(path);
        sorted.forEach((name, values) -> {
            for (Object value : values) {
                String text = value == null ? "" : value.toString();
                if (!text.isEmpty()) {
                    link.add(PercentCoding.encode(name) + "=" + PercentCoding.encode(text));
                }
            }
        });
        return link.toString();
    }
}
