package dev.neaf;

import java.util.Set;

/**
 * An app's settings, read through rules like any other input. From weakest to strongest they come from
 * {@link App#set}, config files, {@code NEAF_*} variables and flags. Only Neaf implements it, and any thread may read
 * it once the app is frozen.
 */
public interface Config {
    /**
     * Returns the setting that a field names by its dotted path, such as {@code mail.from}. A null or empty value
     * is missing. For a list rule, the text of a variable or a property is parted at commas.
     *
     * @throws IllegalStateException if the value is bad, or required and missing; the message names its source
     */
    <T> T get(Field<T> field);

    /** Returns the settings below a dotted path, which may be none. */
    Config section(String path);

    /**
     * Returns the names directly in this section. Below the top level, {@link #get} and {@link #section} take such a
     * name whole, even if it has dots.
     */
    Set<String> keys();

    /** Returns the environment: {@code production}, {@code development} or {@code test}. */
    String env();
}
