package dev.neaf.core.settings;

import dev.neaf.core.settings.Node.Branch;
import dev.neaf.core.settings.Node.Form;
import dev.neaf.core.settings.Node.Leaf;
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

/** The config files of one folder, each read once. */
final class ConfigFolder {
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
                try {
                    layers.addAll(parse(file, fileName.substring(name.length() + 1)));
                } catch (IOException e) {
                    throw new SetupError("Cannot read " + file + ": " + e, e);
                } catch (IllegalArgumentException e) {
                    throw new SetupError("Cannot read " + file + ": " + e.getMessage() + ".");
                }
            }
        }
        return layers;
    }

    private static List<Branch> parse(Path file, String extension) throws IOException {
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
            throw new IllegalArgumentException("add the dependency dev.neaf:neaf-config for YAML and TOML");
        }
        return List.of();
    }

    private static String text(Path file) throws IOException {
        return FileText.decode(Files.readAllBytes(file));
    }

    private static List<Branch> typed(@Nullable Object document, Path file) {
        if (Node.of(document, file.toString(), Form.TYPED) instanceof Branch section) {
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
            List<String> path = new ArrayList<>(Node.path(key.substring(prefix.length())));
            path.set(path.size() - 1, prefix + path.get(path.size() - 1));
            layers.add(Branch.holding(path, new Leaf(properties.getProperty(key), source, Form.TEXT)));
        }
        return layers;
    }
}
