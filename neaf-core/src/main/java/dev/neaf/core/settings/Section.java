package dev.neaf.core.settings;

import dev.neaf.Config;
import dev.neaf.Field;
import java.util.List;
import java.util.Set;

/** The settings below a path. */
record Section(Settings settings, List<String> path) implements Config {
    @Override
    public <T> T get(Field<T> field) {
        return settings.read(below(field.name()), field);
    }

    @Override
    public Config section(String name) {
        return new Section(settings, below(name));
    }

    @Override
    public Set<String> keys() {
        return settings.keys(path);
    }

    @Override
    public String env() {
        return settings.env();
    }

    // A name from keys() must lead to its value even if it has dots, as a class name has.
    private List<String> below(String name) {
        return Setting.join(path, keys().contains(name) ? List.of(name) : Setting.path(name));
    }
}
