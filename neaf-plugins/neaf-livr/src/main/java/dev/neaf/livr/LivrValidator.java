package dev.neaf.livr;

import dev.neaf.Form;
import dev.neaf.HttpError;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the top level of an input, and reports as a form does. */
final class LivrValidator implements Form.Validator<Map<String, @Nullable Object>> {
    private final Map<String, Check> fields = new LinkedHashMap<>();
    private final List<String> required;

    LivrValidator(Map<String, Check> checks, Map<String, ?> rules) {
        checks.forEach((name, check) -> fields.put(name, withinBudget(check)));
        required = checks.keySet().stream()
                .filter(name -> RuleCompiler.startsWithRequired(rules.get(name)))
                .toList();
    }

    /** Caught only here, so that no list or alternative goes on after a pattern has passed its budget. */
    private static Check withinBudget(Check check) {
        return (value, siblings) -> {
            try {
                return check.apply(value, siblings);
            } catch (HttpError e) {
                if (e.status() != 422) {
                    throw e;
                }
                return Invalid.of("TOO_COMPLEX", "takes too much work to check");
            }
        };
    }

    @Override
    public Map<String, @Nullable Object> validate(Map<String, @Nullable Object> input, Form.Errors errors) {
        Invalid invalid = new Invalid();
        Map<String, @Nullable Object> good = Structures.checkFields(fields, input, invalid);
        invalid.report(errors);
        return good;
    }

    @Override
    public Map<String, Object> schema() {
        Map<String, Object> properties = new LinkedHashMap<>();
        fields.keySet().forEach(name -> properties.put(name, Map.of()));
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", "object");
        schema.put("properties", properties);
        if (!required.isEmpty()) {
            schema.put("required", required);
        }
        return Collections.unmodifiableMap(schema);
    }
}
