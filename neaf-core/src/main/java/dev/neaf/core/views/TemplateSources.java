package dev.neaf.core.views;

import dev.neaf.core.logging.Logs;
import dev.neaf.core.resources.AssetSet;
import dev.neaf.core.resources.Resource;
import dev.neaf.core.resources.Tree;
import dev.neaf.core.setup.Services;
import dev.neaf.core.setup.SetupError;
import dev.neaf.spi.TemplateEngine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the text of a template, and its language, by name. */
final class TemplateSources {
    private static final String MUSTACHE = "mustache";

    /** The dependency that brings each of Neaf's own languages. */
    private static final Map<String, String> SHIPPED = Map.of(MUSTACHE, "neaf-views", "peb", "neaf-pebble");

    /** Endings that say what a template makes. Any other on a template from text suggests a missing engine. */
    private static final Set<String> OUTPUTS = Set.of("html", "htm", "xml", "svg", "txt", "md", "csv", "css", "js");

    record Text(String name, String source, Supplier<@Nullable String> edited, String origin) {}

    record Folder(AssetSet assets, String origin) {}

    record Source(String name, String text, TemplateEngine engine) {}

    private final Map<String, TemplateEngine> engines = new TreeMap<>();
    private final Map<String, Text> texts = new HashMap<>();
    private final List<Tree> trees = new ArrayList<>();
    private final List<String> places = new ArrayList<>();
    private final AssetSet lastFolder;
    private final boolean reloads;
    private volatile @Nullable Tree lastTree;

    TemplateSources(
            List<TemplateEngine> engines,
            List<Text> texts,
            List<Folder> folders,
            AssetSet lastFolder,
            boolean reloads) {
        this.reloads = reloads;
        engines.forEach(engine -> this.engines.put(engine.extension(), engine));
        texts.forEach(text -> this.texts.put(fileName(text), text));
        if (!texts.isEmpty()) {
            places.add("the templates added as text");
        }
        folders.forEach(this::add);
        places.add(lastFolder.toString());
        this.lastFolder = lastFolder;
    }

    /** Returns text of the default language as a source. */
    Source inline(String text) {
        TemplateEngine engine = engines.get(MUSTACHE);
        if (engine == null) {
            throw new IllegalStateException(
                    "An inline template needs Mustache: add the dependency dev.neaf:neaf-views." + Services.IF_PACKED);
        }
        return new Source("inline", text, engine);
    }

    /** Returns a template in any language. */
    Source find(String name) {
        return find(name, engines);
    }

    /** Returns the text of a template that another of the same language includes. */
    String include(String name, TemplateEngine engine) {
        return find(name, Map.of(engine.extension(), engine)).text();
    }

    private Source find(String name, Map<String, TemplateEngine> languages) {
        if (!Tree.isName(name)) {
            throw new IllegalArgumentException("\"" + Logs.clean(name)
                    + "\" cannot name a template: give a path inside the template folder, such as \"books/list\"");
        }
        Map<String, TemplateEngine> files = new TreeMap<>();
        languages.forEach((extension, engine) -> {
            if (!languages.containsKey(extensionOf(name))) {
                files.put(name + "." + extension, engine);
            } else if (extension.equals(extensionOf(name))) {
                files.put(name, engine);
            }
        });
        for (int place = -1; place <= trees.size(); place++) {
            for (Map.Entry<String, TemplateEngine> file : files.entrySet()) {
                String text = place < 0 ? given(file.getKey()) : read(tree(place), file.getKey());
                if (text != null) {
                    return new Source(file.getKey(), text, file.getValue());
                }
            }
        }
        refuseIfItsEngineIsMissing(name);
        throw new IllegalStateException(Logs.clean("There is no template \"" + name + "\". Looked for "
                + String.join(" and ", files.keySet()) + " in " + String.join(", ", places)));
    }

    private @Nullable String given(String name) {
        Text text = texts.get(name);
        if (text == null) {
            return null;
        }
        return reloads ? text.edited().get() : text.source();
    }

    private void refuseIfItsEngineIsMissing(String name) {
        SHIPPED.forEach((extension, dependency) -> {
            String file = extension.equals(extensionOf(name)) ? name : name + "." + extension;
            if (!engines.containsKey(extension) && exists(file)) {
                throw new IllegalStateException("No engine reads the template \"" + Logs.clean(file)
                        + "\". Add the dependency dev.neaf:" + dependency + "." + Services.IF_PACKED);
            }
        });
    }

    private boolean exists(String file) {
        return texts.containsKey(file)
                || IntStream.rangeClosed(0, trees.size())
                        .anyMatch(place -> tree(place).find(file) != null);
    }

    private Tree tree(int place) {
        if (place < trees.size()) {
            return trees.get(place);
        }
        // Opened late, because indexing a large jar would slow the start of apps that have no templates.
        Tree tree = lastTree;
        if (tree == null) {
            tree = Tree.of(lastFolder);
            lastTree = tree;
        }
        return tree;
    }

    private static @Nullable String read(Tree tree, String name) {
        Resource file = tree.find(name);
        try {
            return file == null || file.isFolder() ? null : file.text();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the template " + name + ": " + e.getMessage(), e);
        }
    }

    private void add(Folder folder) {
        String purpose = "the template folder added at " + folder.origin();
        Tree tree = Tree.existing(folder.assets(), purpose);
        Resource root = tree.find("");
        if (root == null || !root.isFolder()) {
            throw new SetupError(folder.assets() + " (" + purpose + ") is not a folder");
        }
        trees.add(tree);
        places.add(folder.assets().toString());
    }

    private String fileName(Text text) {
        String extension = extensionOf(text.name());
        if (engines.containsKey(extension)) {
            return text.name();
        }
        if (!extension.isEmpty() && !OUTPUTS.contains(extension)) {
            throw new SetupError(
                    "No engine reads the template \"%s\" added at %s. End its name in .%s, or add the engine for .%s"
                                    .formatted(
                                            text.name(),
                                            text.origin(),
                                            String.join(" or .", engines.keySet()),
                                            extension)
                            + "." + Services.IF_PACKED);
        }
        return text.name() + "." + MUSTACHE;
    }

    private static String extensionOf(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') ? name.substring(dot + 1) : "";
    }
}
