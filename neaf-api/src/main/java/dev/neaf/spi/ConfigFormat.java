package dev.neaf.spi;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A service that reads one kind of config file. Plugins implement it. */
public interface ConfigFormat {
    /** Returns the file extensions, without dots. */
    List<String> extensions();

    /**
     * Parses a decoded file into ordered maps, lists and scalars.
     *
     * @throws IllegalArgumentException if it is malformed, naming the line
     */
    Map<String, @Nullable Object> parse(String text);
}
