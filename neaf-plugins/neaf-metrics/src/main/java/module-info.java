import org.jspecify.annotations.NullMarked;

/** Request timings, for Micrometer and Prometheus. */
@NullMarked
module dev.neaf.metrics {
    requires transitive dev.neaf;
    requires transitive micrometer.core;
    requires micrometer.registry.prometheus;
    // Micrometer's modules are automatic, and cannot pull these in themselves.
    requires java.logging;
    requires java.management;

    exports dev.neaf.metrics;

    provides dev.neaf.Plugin with
            dev.neaf.metrics.Metrics;
}
