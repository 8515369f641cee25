package dev.neaf.livr;

import dev.neaf.Form;
import dev.neaf.Rule;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes forms from rules in LIVR 2, the Language Independent Validation Rules, so that a browser and a server can
 * share them. Rules are given as parsed JSON: maps, lists, strings and numbers. Immutable and safe to share: each
 * option returns a new instance.
 *
 * <pre>{@code
 * Form<Map<String, Object>> signup = new Livr()
 *         .alias("adult", List.of("positive_integer", Map.of("min_number", 18)))
 *         .form(Map.of("email", List.of("required", "email"), "age", "adult"));
 * }</pre>
 *
 * <p>A method that is given an unknown rule, or a rule with wrong arguments, throws {@link IllegalArgumentException}
 * naming it.
 */
public final class Livr {
    private final Map<String, Check> own;

    /** Starts with the standard rules. */
    public Livr() {
        this(Map.of());
    }

    private Livr(Map<String, Check> own) {
        this.own = own;
    }

    /** Names a rule or a list of rules, which may use earlier aliases. It keeps their error codes. */
    public Livr alias(String name, Object rules) {
        return with(name, new RuleCompiler(own).chain(rules));
    }

    /** Names a rule or a list of rules, and reports whatever fails in them with one code. */
    public Livr alias(String name, Object rules, String code) {
        Check check = new RuleCompiler(own).chain(rules);
        return with(name, (value, siblings) -> {
            Object result = check.apply(value, siblings);
            return result instanceof Invalid ? Invalid.of(code, "is not valid") : result;
        });
    }

    /** Adds an alias in LIVR's own notation: an object with {@code name}, {@code rules} and perhaps {@code error}. */
    public Livr alias(Map<String, ?> definition) {
        Object rules = definition.get("rules");
        if (!(definition.get("name") instanceof String name) || rules == null) {
            throw new IllegalArgumentException("A LIVR alias needs a name and rules: " + definition);
        }
        return definition.get("error") instanceof String code ? alias(name, rules, code) : alias(name, rules);
    }

    /** Names one of Neaf's rules, which converts the value or fails with a code. It skips empty values. */
    public Livr rule(String name, Rule<?> rule, String code) {
        return with(name, Check.present((value, siblings) -> {
            Object parsed = rule.parse(value).orElse(null);
            return parsed == null ? Invalid.of(code, "is not valid") : parsed;
        }));
    }

    private Livr with(String name, Check check) {
        Map<String, Check> more = new HashMap<>(own);
        more.put(name, check);
        return new Livr(more);
    }

    /**
     * Returns a form from rules by field name. Errors have LIVR's codes. As LIVR has it, fields are optional unless
     * {@code required}, unknown ones are dropped, and an empty string or a null stays in the data.
     */
    public Form<Map<String, @Nullable Object>> form(Map<String, ?> rules) {
        return Form.custom(new LivrValidator(new RuleCompiler(own).fields(rules), rules));
    }
}
