package dev.neaf.openapi;

import dev.neaf.Field;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The named inputs of one route: a form's schema, with the fields that are declared beside it. */
final class Inputs {
    final Map<String, Object> properties = new LinkedHashMap<>();
    final Set<String> required = new LinkedHashSet<>();
    private final Map<String, Object> formSchema;

    Inputs(Map<String, Object> formSchema, List<Field<?>> fields) {
        this.formSchema = formSchema;
        if (formSchema.get("properties") instanceof Map<?, ?> known) {
            known.forEach((name, schema) -> properties.put(name.toString(), schema));
        }
        if (formSchema.get("required") instanceof List<?> names) {
            names.forEach(name -> required.add(name.toString()));
        }
        for (Field<?> field : fields) {
            if (properties.putIfAbsent(field.name(), field.schema()) == null && field.isRequired()) {
                required.add(field.name());
            }
        }
    }

    boolean isEmpty() {
        return formSchema.isEmpty() && properties.isEmpty();
    }

    Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>(formSchema);
        schema.put("type", "object");
        schema.put("properties", properties);
        if (!required.isEmpty()) {
            schema.put("required", List.copyOf(required));
        }
        return schema;
    }
}
