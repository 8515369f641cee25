package dev.neaf.views.json;

import dev.neaf.Field;
import dev.neaf.Rule;
import dev.neaf.View;
import dev.neaf.spi.Setup;
import dev.neaf.spi.ViewProvider;

/** The view {@code json}, which also writes JSONP. */
public final class JsonViewProvider implements ViewProvider {
    /** Creates the provider, as the service loader does. */
    public JsonViewProvider() {}

    @Override
    public String name() {
        return "json";
    }

    @Override
    public View create(Setup setup) {
        return new JsonView(
                setup.json(),
                setup.config().get(Field.of("json.pretty", Rule.bool()).orElse(false)),
                setup.config().get(Field.of("json.sorted", Rule.bool()).orElse(false)));
    }
}
