package dev.neaf.middleware;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Filter;
import dev.neaf.Form;
import dev.neaf.HttpError;
import dev.neaf.Plugin;
import dev.neaf.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** What Basic and Bearer authentication share: a realm, the refusal, and secrets from the settings. */
record Challenge(String realm) {
    static final Challenge USUAL = new Challenge("Restricted");

    static Challenge of(String realm) {
        return new Challenge(Options.checked(rule(), "a realm: ASCII without quotes or backslashes", realm)
                .get(0));
    }

    /** Adds the filter that a plugin's settings describe, made from their secrets and realm. */
    void guardAsSet(App app, Plugin plugin, String secrets, BiFunction<Map<String, String>, String, Filter> make) {
        Options options = Options.of(app, plugin);
        Filter guard = make.apply(secrets(options, secrets), options.get("realm", rule(), realm));
        Options.without(options.excluded(List.of()), app.filter(guard).nonBlocking());
    }

    HttpError refusal(String scheme, String more) {
        return new HttpError(401).header("WWW-Authenticate", scheme + " realm=\"" + realm + "\"" + more);
    }

    /** Reads a section of secrets by name, which must have at least one. */
    private static Map<String, String> secrets(Options options, String setting) {
        Rule<Map<String, Object>> table = Rule.object(Form.of().wildcard(".+", Rule.text()))
                .where("EMPTY", "must have at least one entry", entries -> !entries.isEmpty());
        Map<String, String> secrets = new HashMap<>();
        options.section().get(Field.of(setting, table)).forEach((name, secret) -> secrets.put(name, (String) secret));
        return secrets;
    }

    /** Returns a copy of secrets given in code; an empty one is most likely an unset variable. */
    static Map<String, String> checked(Map<String, String> secrets) {
        secrets.forEach((name, secret) -> {
            if (secret.isEmpty()) {
                throw new IllegalArgumentException("The secret of " + name + " is empty");
            }
        });
        return Map.copyOf(secrets);
    }

    private static Rule<String> rule() {
        return Rule.text("[ !#-\\[\\]-~]+").named("BAD_REALM", "must be ASCII without quotes or backslashes");
    }
}
