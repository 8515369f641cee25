package dev.neaf.livr;

import dev.neaf.Rule;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns LIVR's notation into checks. An app's own rules go before the standard ones. */
record RuleCompiler(Map<String, Check> own) {
    static boolean startsWithRequired(@Nullable Object rules) {
        List<?> all = asList(rules);
        Object first = all.isEmpty() ? null : all.get(0);
        return "required".equals(first) || (first instanceof Map<?, ?> map && map.containsKey("required"));
    }

    private static List<?> asList(@Nullable Object value) {
        return value instanceof List<?> list ? list : Collections.singletonList(value);
    }

    Map<String, Check> fields(@Nullable Object rules) {
        Map<String, Check> fields = new LinkedHashMap<>();
        object(rules).forEach((name, chain) -> {
            try {
                fields.put(String.valueOf(name), chain(chain));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("LIVR field " + name + ": " + e.getMessage(), e);
            }
        });
        return fields;
    }

    /** Compiles a rule or a list of them: each gets the result of the one before, until one fails. */
    Check chain(@Nullable Object rules) {
        List<Check> checks = asList(rules).stream().map(this::rule).toList();
        return (value, siblings) -> {
            Object result = value;
            for (int i = 0; i < checks.size() && !(result instanceof Invalid); i++) {
                result = checks.get(i).apply(result, siblings);
            }
            return result;
        };
    }

    private Check rule(@Nullable Object rule) {
        if (!(rule instanceof String) && !(rule instanceof Map<?, ?> map && map.size() == 1)) {
            throw new IllegalArgumentException("a rule is a name, or an object with one key, not " + rule);
        }
        Map.Entry<?, ?> call =
                rule instanceof Map<?, ?> map ? map.entrySet().iterator().next() : Map.entry(rule, List.of());
        String name = String.valueOf(call.getKey());
        try {
            Check alias = own.get(name);
            return alias != null ? alias : standard(name, asList(call.getValue()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("rule " + name + ": " + e.getMessage(), e);
        }
    }

    private Check standard(String name, List<?> args) {
        return switch (name) {
            case "required" ->
                (value, siblings) -> Check.isEmpty(value) ? Invalid.of("REQUIRED", "is required") : value;
            case "not_empty" ->
                (value, siblings) -> "".equals(value) ? Invalid.of("CANNOT_BE_EMPTY", "must not be empty") : value;
            case "not_empty_list" -> Structures.notEmptyList();
            case "any_object" ->
                Check.present((value, siblings) -> value instanceof Map ? value : Invalid.wrongKind("an object"));
            case "string" -> Check.scalar(text -> text);
            case "eq" -> Scalars.oneOf(Collections.singletonList(argument(args, 0)));
            case "one_of" -> Scalars.oneOf(spread(args));
            case "min_length" -> Scalars.length(count(args, 0), Integer.MAX_VALUE);
            case "max_length" -> Scalars.length(0, count(args, 0));
            case "length_equal" -> Scalars.length(count(args, 0), count(args, 0));
            case "length_between" -> Scalars.length(count(args, 0), count(args, 1));
            case "like" ->
                Like.check(text(args, 0), args.size() > 1 && text(args, 1).contains("i"));
            case "integer" -> Scalars.number(true, false, "NOT_INTEGER");
            case "positive_integer" -> Scalars.number(true, true, "NOT_POSITIVE_INTEGER");
            case "decimal" -> Scalars.number(false, false, "NOT_DECIMAL");
            case "positive_decimal" -> Scalars.number(false, true, "NOT_POSITIVE_DECIMAL");
            case "min_number" -> Scalars.between(number(args, 0), null);
            case "max_number" -> Scalars.between(null, number(args, 0));
            case "number_between" -> Scalars.between(number(args, 0), number(args, 1));
            case "email" -> Scalars.email();
            case "url" -> Scalars.url();
            case "iso_date" -> Scalars.date();
            case "equal_to_field" -> Scalars.equalTo(text(args, 0));
            case "nested_object" -> Structures.object(fields(argument(args, 0)));
            case "variable_object" -> variants(args);
            case "list_of" -> Structures.listOf(chain(spread(args)));
            case "list_of_objects" -> Structures.listOfObjects(Structures.object(fields(argument(args, 0))));
            case "list_of_different_objects" -> Structures.listOfObjects(variants(args));
            case "or" -> Structures.or(args.stream().map(this::chain).toList());
            case "trim" -> Modifiers.text(String::strip);
            case "to_lc" -> Modifiers.text(text -> text.toLowerCase(Locale.ROOT));
            case "to_uc" -> Modifiers.text(text -> text.toUpperCase(Locale.ROOT));
            case "remove" -> Modifiers.filter(text(args, 0), false);
            case "leave_only" -> Modifiers.filter(text(args, 0), true);
            case "default" -> Modifiers.orElse(argument(args, 0));
            default -> throw new IllegalArgumentException("there is no such rule or alias");
        };
    }

    private Check variants(List<?> args) {
        Map<String, Check> variants = new HashMap<>();
        object(argument(args, 1))
                .forEach((kind, rules) -> variants.put(String.valueOf(kind), Structures.object(fields(rules))));
        return Structures.variants(text(args, 0), variants);
    }

    /** The older notation wraps the arguments in one more list. */
    private static List<?> spread(List<?> args) {
        return args.size() == 1 && args.get(0) instanceof List<?> inner ? inner : args;
    }

    private static @Nullable Object argument(List<?> args, int index) {
        if (index >= args.size()) {
            throw new IllegalArgumentException("argument " + (index + 1) + " is missing");
        }
        return args.get(index);
    }

    private static Map<?, ?> object(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw new IllegalArgumentException("an object is needed, not " + value);
    }

    private static String text(List<?> args, int index) {
        String text = Scalars.text(argument(args, index));
        if (text == null) {
            throw new IllegalArgumentException("argument " + (index + 1) + " must be a single value");
        }
        return text;
    }

    private static BigDecimal number(List<?> args, int index) {
        BigDecimal number = Scalars.decimal(text(args, index));
        if (number == null) {
            throw new IllegalArgumentException("argument " + (index + 1) + " must be a number");
        }
        return number;
    }

    private static int count(List<?> args, int index) {
        return Rule.integer()
                .min(0)
                .parse(text(args, index))
                .orElseThrow(() -> new IllegalArgumentException("argument " + (index + 1) + " must be a length"));
    }
}
