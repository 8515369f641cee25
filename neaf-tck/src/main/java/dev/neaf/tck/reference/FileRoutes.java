package dev.neaf.tck.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.App;
import dev.neaf.Assets;
import dev.neaf.Plugin;
import java.nio.file.Path;
import java.time.Duration;

/** Static content. */
public final class FileRoutes implements Plugin {
    @Override
    public void install(App app) {
        Assets folder = site("public");
        app.serve("/files", folder);
        app.serve("/browse", folder.listFolders().buffer(16));
        app.serve("/dots", folder.listFolders().allowDotFiles());
        app.serve("/single", site("public/hello.txt").cacheFor(Duration.ofMinutes(10)));
        app.serve("/memory.css", Assets.memory("b { margin: 0 }".getBytes(UTF_8), "text/css"));
    }

    private static Assets site(String name) {
        String folder = System.getProperty("site");
        return folder == null
                ? Assets.resources(FileRoutes.class, "dev/neaf/tck/site/" + name)
                : Assets.of(Path.of(folder, name));
    }
}
