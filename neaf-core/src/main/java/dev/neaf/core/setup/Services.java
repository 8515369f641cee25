package dev.neaf.core.setup;

import java.util.List;
import java.util.ServiceLoader;

/** Loads services the same way everywhere in core. */
public final class Services {
    /** Ends each message about a missing provider, whose dependency may be there with its registration lost. */
    public static final String IF_PACKED =
            " In a fat jar, merge the files in META-INF/services; with jlink, name its module in --add-modules.";

    private Services() {}

    /** Returns a new instance of every provider of a service. */
    public static <T> List<T> all(Class<T> service) {
        return ServiceLoader.load(service).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}
