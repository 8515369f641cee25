package dev.neaf.spi;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A service that reads one kind of config file. Plugins implement it. */
public interface ConfigFormat {
    /** Returns the file extensions, in lower case and without dots. */
    List<String> extensions();

    /**
     * Parses a decoded file into ordered maps, lists and scalars. The text has line feeds for line ends and no
     * byte-order mark.
     *
     * @throws IllegalArgumentException if it is malformed, naming the line and quoting no value, which may be a
     *     secret
     */
    Map<String, @Nullable Object> parse(String text);
}
