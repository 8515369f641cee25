package dev.neaf.core.settings;

import dev.neaf.core.settings.Setting.Branch;
import dev.neaf.core.settings.Setting.Form;
import dev.neaf.core.settings.Setting.Leaf;
import dev.neaf.core.setup.SetupError;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What lies over an app's own defaults: files, variables and flags. */
final class Overrides {
    static final List<String> ENVIRONMENTS = List.of("production", "development", "test");

    private static final String VARIABLE_PREFIX = "NEAF_";
    private static final String FOLDER_VARIABLE = "NEAF_CONFIG";

    private final ConfigFolder folder;
    private final List<Branch> overrides = new ArrayList<>();

    Overrides(Flags flags, Map<String, String> variables) {
        String flagged = flags.folder();
        String named = variables.getOrDefault(FOLDER_VARIABLE, "");
        folder = flagged != null
                ? ConfigFolder.named(flagged, "--config")
                : named.isEmpty() ? ConfigFolder.usual() : ConfigFolder.named(named, FOLDER_VARIABLE);
        new TreeMap<>(variables).forEach((name, value) -> {
            // Deployment tools pass an unset variable on as an empty one.
            if (name.startsWith(VARIABLE_PREFIX) && !name.equals(FOLDER_VARIABLE) && !value.isEmpty()) {
                String setting = name.substring(VARIABLE_PREFIX.length()).toLowerCase(Locale.ROOT);
                override(setting.replace('_', '.'), value, "the variable " + name);
            }
        });
        flags.settings().forEach((name, value) -> override(name, value, "the flag --" + name));
    }

    private void override(String setting, String value, String source) {
        overrides.add(Branch.holding(Setting.path(setting), new Leaf(value, source, Form.TEXT)));
    }

    /** Returns all settings as one tree. */
    Branch over(Branch defaults) {
        Branch base = merge(defaults, folder.layers("config"));
        Setting chosen = base.children().get("env");
        for (Branch override : overrides) {
            chosen = override.children().getOrDefault("env", chosen);
        }
        String env = environment(chosen);
        for (Branch file : folder.layers(env)) {
            if (file.children().containsKey("env") || file.children().containsKey("=env")) {
                throw new SetupError("The setting env in " + file.source()
                        + " comes too late, since the environment chooses that file. Remove it.");
            }
        }
        return merge(merge(base, folder.layers(env)), overrides);
    }

    private static String environment(@Nullable Setting chosen) {
        if (chosen == null || chosen.plain() == null) {
            return ENVIRONMENTS.get(0);
        }
        String env = String.valueOf(chosen.plain()).strip();
        if (!ENVIRONMENTS.contains(env)) {
            throw new SetupError("The setting env in " + chosen.source() + " must be production, development or test.");
        }
        return env;
    }

    private static Branch merge(Branch base, List<Branch> overrides) {
        Branch merged = base;
        for (Branch layer : overrides) {
            merged = Merge.of(merged, layer);
        }
        return merged;
    }
}
