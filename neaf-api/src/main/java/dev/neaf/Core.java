package dev.neaf;

import java.util.List;

/**
 * The service behind this package's static factories. Only {@code neaf-core} implements it, and apps never call it;
 * it changes with each release.
 */
public interface Core {
    /** Backs {@link App#create}. */
    App app(List<String> args);

    /** Backs the factories of {@link Rule}, {@link Field} and {@link Form}. */
    Rule.Factory rules();
}
