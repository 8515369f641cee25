package dev.neaf.tck;

import dev.neaf.App;
import dev.neaf.spi.JsonCodec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** A part of a parsed case, with the casts in one place. */
record Json(@Nullable Object value) {
    private static final JsonCodec CODEC = ServiceLoader.load(JsonCodec.Provider.class)
            .findFirst()
            .orElseThrow()
            .create(App.create().config(), object -> object);

    static Json parse(String text) {
        return new Json(CODEC.read(text, Object.class));
    }

    boolean has(String key) {
        return value instanceof Map<?, ?> map && map.containsKey(key);
    }

    Json get(String key) {
        return new Json(value instanceof Map<?, ?> map ? map.get(key) : null);
    }

    Map<String, Json> members() {
        Map<String, Json> members = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> members.put(String.valueOf(key), new Json(member)));
        }
        return members;
    }

    /** Returns a list's items; anything else is a list of itself. */
    List<Json> items() {
        return value instanceof List<?> list ? list.stream().map(Json::new).toList() : List.of(this);
    }

    String text() {
        return (String) Objects.requireNonNull(value);
    }

    long number() {
        return ((Number) Objects.requireNonNull(value)).longValue();
    }
}
