package dev.neaf.openapi;

import dev.neaf.App;
import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Plugin;
import dev.neaf.Rule;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Serves an OpenAPI 3.1 document that describes an app's routes, by the fields and forms that they declare. Routes
 * added after it is installed count too. Immutable: each option returns a new plugin, and is the default of the
 * setting of the same name in {@code plugins.openapi}.
 */
public final class OpenApi implements Plugin {
    private final String path;
    private final String title;
    private final String version;
    private final String description;
    private final boolean publicOnly;

    /** Creates a plugin that lists every route at {@code /openapi.json}. */
    public OpenApi() {
        this("/openapi.json", "API", "1", "", false);
    }

    private OpenApi(String path, String title, String version, String description, boolean publicOnly) {
        this.path = path;
        this.title = title;
        this.version = version;
        this.description = description;
        this.publicOnly = publicOnly;
    }

    /** Sets the literal path that the document is served at. */
    public OpenApi path(String literalPath) {
        return new OpenApi(literalPath, title, version, description, publicOnly);
    }

    /** Sets the API's title. */
    public OpenApi title(String text) {
        return new OpenApi(path, text, version, description, publicOnly);
    }

    /** Sets the API's version. */
    public OpenApi version(String text) {
        return new OpenApi(path, title, text, description, publicOnly);
    }

    /** Sets the API's description. */
    public OpenApi description(String text) {
        return new OpenApi(path, title, version, text, publicOnly);
    }

    /** Lists only the routes that are {@linkplain dev.neaf.Route#markPublic marked public}; the setting is {@code public}. */
    public OpenApi publicOnly() {
        return new OpenApi(path, title, version, description, true);
    }

    @Override
    public String name() {
        return "openapi";
    }

    @Override
    public void install(App app) {
        Config config = app.config().section("plugins." + name());
        OpenApi set = new OpenApi(
                config.get(Field.of("path", Rule.text("/.*")).orElse(path)),
                config.get(Field.of("title", Rule.text()).orElse(title)),
                config.get(Field.of("version", Rule.text()).orElse(version)),
                config.get(Field.of("description", Rule.text()).orElse(description)),
                config.get(Field.of("public", Rule.bool()).orElse(publicOnly)));
        app.get(set.path, new DocumentPage(set, app)).description(DocumentPage.DESCRIPTION);
    }

    /** Returns a new document for the routes described so far, as maps and lists, going by this plugin's options alone. */
    public Map<String, Object> document(App app) {
        Map<String, Object> info = new LinkedHashMap<>();
        info.put("title", title);
        info.put("version", version);
        if (!description.isEmpty()) {
            info.put("description", description);
        }
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("openapi", "3.1.0");
        document.put("info", info);
        new Paths(app.routes(), publicOnly).addTo(document);
        return document;
    }
}
