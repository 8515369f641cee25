package dev.neaf.core.setup;

import java.util.List;
import java.util.ServiceLoader;

/** Loads services the same way everywhere in core. */
public final class Services {
    private Services() {}

    /** Returns a new instance of every provider of a service. */
    public static <T> List<T> all(Class<T> service) {
        return ServiceLoader.load(service).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}
