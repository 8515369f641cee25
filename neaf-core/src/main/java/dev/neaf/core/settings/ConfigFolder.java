package dev.neaf.core.settings;

import dev.neaf.core.settings.Setting.Branch;
import dev.neaf.core.settings.Setting.Form;
import dev.neaf.core.settings.Setting.Leaf;
import dev.neaf.core.setup.Services;
import dev.neaf.core.setup.SetupError;
import dev.neaf.spi.ConfigFormat;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The config files of one folder and those that they include, each read once. */
final class ConfigFolder {
    private static final String INCLUDE = "include";
    private static final Set<String> ADD_ON_FORMATS = Set.of("yaml", "yml", "toml");

    private final List<Path> files;
    private final Map<String, List<Branch>> parsed = new HashMap<>();

    private ConfigFolder(List<Path> files) {
        this.files = files;
    }

    /** Opens the folder that a flag or variable names, which must exist. */
    static ConfigFolder named(String name, String source) {
        try {
            return list(Path.of(name));
        } catch (IOException | InvalidPathException e) {
            throw new SetupError("The config folder " + name + ", named by " + source
                    + ", is missing or is no readable folder. The working folder is "
                    + Path.of("").toAbsolutePath() + ".");
        }
    }

    /** Opens the folder {@code config}, if there is one. */
    static ConfigFolder usual() {
        return Files.isDirectory(Path.of("config")) ? named("config", "default") : new ConfigFolder(List.of());
    }

    private static ConfigFolder list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return new ConfigFolder(entries.sorted().toList());
        }
    }

    /** Returns the contents of the files {@code NAME.*}, weakest first. */
    List<Branch> layers(String name) {
        return parsed.computeIfAbsent(name, this::read);
    }

    private List<Branch> read(String name) {
        List<Branch> layers = new ArrayList<>();
        for (Path file : files) {
            String fileName = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
            if (fileName.startsWith(name + ".")) {
                layers.addAll(load(file, fileName.substring(name.length() + 1), List.of()));
            }
        }
        return layers;
    }

    /** Returns what a file includes, then its own contents; {@code includers} are the files that led to it. */
    private static List<Branch> load(Path file, String extension, List<Path> includers) {
        try {
            List<Branch> contents = parse(file, extension);
            if (contents == null) {
                if (includers.isEmpty()) {
                    return List.of();
                }
                throw new IllegalArgumentException("it is included, but no config format has its extension");
            }
            List<Path> chain = new ArrayList<>(includers);
            chain.add(file.toRealPath());
            List<Branch> included = new ArrayList<>();
            List<Branch> own = new ArrayList<>();
            for (Branch layer : contents) {
                Map<String, Setting> settings = new LinkedHashMap<>(layer.children());
                for (String name : fileNames(settings.remove(INCLUDE))) {
                    included.addAll(include(file.resolveSibling(name), chain));
                }
                own.add(new Branch(settings, layer.source()));
            }
            included.addAll(own);
            return included;
        } catch (IOException e) {
            throw new SetupError("Cannot read " + file + ": " + e, e);
        } catch (IllegalArgumentException e) {
            throw new SetupError("Cannot read " + file + ": " + e.getMessage() + ".");
        }
    }

    private static List<Branch> include(Path file, List<Path> includers) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException("it includes " + file + ", which is no file");
        }
        if (includers.contains(file.toRealPath())) {
            throw new IllegalArgumentException("including " + file + " leads in a circle");
        }
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return load(file, name.substring(name.lastIndexOf('.') + 1), includers);
    }

    private static List<String> fileNames(@Nullable Setting include) {
        if (include == null || include.plain() == null) {
            return List.of();
        }
        List<?> items = include instanceof Leaf leaf ? leaf.items() : null;
        List<?> names = items != null ? items : List.of(include.plain());
        if (!names.stream().allMatch(String.class::isInstance)) {
            throw new IllegalArgumentException("include must be a file name or a list of them");
        }
        return names.stream().map(String.class::cast).toList();
    }

    /** Returns null for an extension that is no format's. */
    private static @Nullable List<Branch> parse(Path file, String extension) throws IOException {
        if (extension.equals("properties")) {
            return properties(text(file), file.toString());
        }
        if (extension.equals("json")) {
            return typed(json(text(file)), file);
        }
        for (ConfigFormat format : Services.all(ConfigFormat.class)) {
            if (format.extensions().contains(extension)) {
                return typed(format.parse(text(file)), file);
            }
        }
        if (ADD_ON_FORMATS.contains(extension)) {
            throw new IllegalArgumentException(
                    "add the dependency dev.neaf:neaf-config for YAML and TOML." + Services.IF_PACKED);
        }
        return null;
    }

    private static String text(Path file) throws IOException {
        return FileText.decode(Files.readAllBytes(file));
    }

    private static List<Branch> typed(@Nullable Object document, Path file) {
        if (Setting.of(document, file.toString(), Form.TYPED) instanceof Branch section) {
            return List.of(section);
        }
        throw new IllegalArgumentException("it must hold one object, with settings by name");
    }

    private static @Nullable Object json(String text) {
        try {
            return text.isBlank() ? Map.of() : Settings.plainJson().read(text, Object.class);
        } catch (IllegalArgumentException e) {
            // The codec's message may quote the text, and so a secret.
            Matcher place = Pattern.compile("line:? \\d+(, column:? \\d+)?").matcher(String.valueOf(e.getMessage()));
            throw new IllegalArgumentException("malformed JSON" + (place.find() ? " at " + place.group() : ""));
        }
    }

    /** Gives each property a layer of its own; sorting puts those with a prefix first, in their order. */
    private static List<Branch> properties(String text, String source) throws IOException {
        Properties properties = new Properties();
        properties.load(new StringReader(text));
        List<Branch> layers = new ArrayList<>();
        for (String key : new TreeSet<>(properties.stringPropertyNames())) {
            String prefix = Merge.prefixOf(key);
            List<String> path = new ArrayList<>(Setting.path(key.substring(prefix.length())));
            path.set(path.size() - 1, prefix + path.get(path.size() - 1));
            layers.add(Branch.holding(path, new Leaf(properties.getProperty(key), source, Form.TEXT)));
        }
        return layers;
    }
}
