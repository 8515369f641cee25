package dev.neaf;

import java.util.Set;

/**
 * An app's settings, read through rules like any other input. From weakest to strongest they come from
 * {@link App#set}, config files, {@code NEAF_*} variables and flags.
 */
public interface Config {
    /**
     * Returns the setting that a field names by its dotted path, such as {@code mail.from}.
     *
     * @throws IllegalStateException if the value is bad, or required and missing; the message names its source
     */
    <T> T get(Field<T> field);

    /** Returns the settings below a dotted path, which may be none. */
    Config section(String path);

    /** Returns the names directly in this section. */
    Set<String> keys();

    /** Returns the environment: {@code production}, {@code development} or {@code test}. */
    String env();
}
