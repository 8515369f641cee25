package dev.neaf;

/**
 * A part of an app: a controller, or a reusable module. Apps and libraries implement it. One that is registered as a
 * service can also be installed by name, from the {@code plugins} section of the settings.
 */
@FunctionalInterface
public interface Plugin {
    /** Describes this part. Its own settings are in the section {@code plugins.NAME} of {@link App#config()}. */
    void install(App app) throws Exception;

    /** Returns the name by which settings refer to this plugin: by default, that of its class. */
    default String name() {
        return getClass().getName();
    }
}
