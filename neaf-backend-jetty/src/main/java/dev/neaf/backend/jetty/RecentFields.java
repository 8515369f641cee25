package dev.neaf.backend.jetty;

import org.eclipse.jetty.http.HttpField;
import org.jspecify.annotations.Nullable;

/** Reuses the header fields that one response after another has. Fields are immutable, so threads may race here. */
final class RecentFields {
    private final @Nullable HttpField[] fields = new HttpField[64];

    @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // What repeats is the very same String.
    HttpField of(String name, String value) {
        int slot = (name.length() * 7 + value.length()) & (fields.length - 1);
        HttpField field = fields[slot];
        if (field == null || field.getName() != name || field.getValue() != value) {
            field = new HttpField(name, value);
            fields[slot] = field;
        }
        return field;
    }
}
