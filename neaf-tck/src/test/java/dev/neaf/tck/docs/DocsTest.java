package dev.neaf.tck.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.tck.Child;
import dev.neaf.tck.Sources;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs every Java block in the README and the manual. A block is a whole public class, whose {@code main}
 * is run with {@code --list}, or statements that get a fresh {@code app}, which must then start.
 */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java\\n(.*?)^ *```");
    private static final Pattern IMPORT = Pattern.compile("(?m)^ *import .*;\\n");
    private static final Pattern WHOLE_CLASS = Pattern.compile("(?m)^public (?:final )?class (\\w+)");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]+)");
    private static final String WRAPPER = """
            package %s;
            import dev.neaf.*; import java.io.*; import java.nio.file.*; import java.time.*;
            import java.util.*; import java.util.concurrent.*;
            %s
            public class Sample {
                public static void main(String[] args) throws Exception {
                    App app = App.create();
                    %s
                    app.test().close();
                }
            }
            """;

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Test
    void everyJavaBlockCompilesAndRuns(@TempDir Path folder) throws Exception {
        Map<String, String> files = new LinkedHashMap<>();
        for (Path page : pages()) {
            String text = Files.readString(page);
            for (MatchResult block : BLOCK.matcher(text).results().toList()) {
                long line = text.substring(0, block.start()).lines().count() + 1;
                add(files, page.getFileName().toString().replaceAll("\\W", "_") + "_" + line, block.group(1));
            }
        }
        assertThat(files).isNotEmpty();
        Sources.compile(files, folder);
        Files.writeString(Files.createDirectory(folder.resolve("public")).resolve("hello.txt"), "Hello\n");
        Files.writeString(
                Files.createDirectory(folder.resolve("templates")).resolve("hello.mustache"), "Hello, {{name}}!");

        // In a JVM of their own, since samples name files by relative paths.
        String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
        List<String> command = Child.java("-ea", "-cp", classPath, SampleRunner.class.getName());
        files.keySet().forEach(file -> command.add(file.replace(".java", "").replace('/', '.')));
        try (Child run = Child.start(folder, Map.of("NEAF_BACKEND", "jetty"), command)) {
            run.await("samples ran");
            assertThat(run.output()).contains(files.size() + " samples ran");
        }
    }

    @Test
    void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() throws IOException {
        String readme = Files.readString(ROOT.resolve("README.md"));
        for (Path page : pages()) {
            String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", "");
            LINK.matcher(prose)
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
            if (!page.endsWith("README.md")) {
                assertThat(readme).contains("(docs/" + page.getFileName() + ")");
            }
        }
    }

    private static void add(Map<String, String> files, String packageName, String code) {
        Matcher whole = WHOLE_CLASS.matcher(code);
        if (whole.find()) {
            files.put(packageName + "/" + whole.group(1) + ".java", "package " + packageName + ";\n" + code);
        } else {
            String imports =
                    IMPORT.matcher(code).results().map(MatchResult::group).collect(Collectors.joining());
            files.put(
                    packageName + "/Sample.java",
                    WRAPPER.formatted(packageName, imports, IMPORT.matcher(code).replaceAll("")));
        }
    }
}
