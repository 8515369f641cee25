package ${package};

import dev.neaf.App;
import dev.neaf.Assets;
import dev.neaf.Field;
import dev.neaf.Reply;
import dev.neaf.Rule;
import dev.neaf.middleware.Csrf;
import dev.neaf.middleware.SecurityHeaders;
import java.nio.file.Files;
import java.nio.file.Path;

/** Puts the app together. */
public final class Main {
    public static void main(String[] args) {
        describe(App.create(args)).run();
    }

    /** Adds everything to an app. The tests call this too. */
    static App describe(App app) {
        String title = app.config().get(Field.of("site.title", Rule.text()).orElse("${artifactId}"));

        app.install(new SecurityHeaders());
        // The API takes only JSON, which no other site can make a browser send.
        app.install(new Csrf().exclude("/api"));

        app.templates(resources(app, "templates"));
        app.serve("/assets", resources(app, "assets"));
        app.defaults(Reply.of("title", title).layout("layout")).exclude("/api");

        Notes notes = new Notes();
        app.install(new NotePages(notes));
        app.install("/api", new NoteApi(notes));
        return app;
    }

    /** In development, files come from the source folder, so that an edit needs no build. */
    private static Assets resources(App app, String folder) {
        Path source = Path.of("src/main/resources", folder);
        return app.config().env().equals("development") && Files.isDirectory(source)
                ? Assets.of(source)
                : Assets.resources(Main.class, folder);
    }
}
