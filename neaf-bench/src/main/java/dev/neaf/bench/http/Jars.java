package dev.neaf.bench.http;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/** Turns this JVM's class path into jars, as an app has it: each folder on it would slow the loading of every class. */
final class Jars {
    private Jars() {}

    /** Packs the modules' class folders into a folder, and returns all jars. */
    static List<String> pack(Path into) throws IOException {
        List<String> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path classes = Path.of(entry).toAbsolutePath();
            if (!Files.isDirectory(classes)) {
                jars.add(entry);
                continue;
            }
            String jar = into.resolve(classes.getParent().getParent().getFileName() + ".jar")
                    .toString();
            if (ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, "cf", jar, "-C", entry, ".")
                    != 0) {
                throw new IOException("Cannot pack " + entry);
            }
            jars.add(jar);
        }
        return jars;
    }
}
