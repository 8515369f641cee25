package dev.neaf.metrics;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Key;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Rule;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Times every request by method, route pattern and status, and serves the figures to Prometheus at
 * {@code plugins.metrics.path}. That route is open to all until a hook guards it. Options are set before the plugin is
 * installed. Micrometer's types are outside Neaf's compatibility promise.
 */
public final class Metrics implements Plugin {
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private record Labels(String method, String route, int status) {}

    private record Timers(Timer handler, Timer total) {}

    private final Key<Stopwatch> stopwatch = Key.of("stopwatch");
    private final CompositeMeterRegistry registry = new CompositeMeterRegistry();
    private final Map<Labels, Timers> timers = new ConcurrentHashMap<>();
    private final List<Batches> batches = new ArrayList<>();

    /** Creates the plugin. */
    public Metrics() {}

    /** Returns the registry, for meters of the app's own. */
    public MeterRegistry registry() {
        return registry;
    }

    /** Also reports to another of Micrometer's registries. */
    public Metrics reportTo(MeterRegistry other) {
        registry.add(other);
        return this;
    }

    /**
     * Also hands the timings to a listener, on a thread of its own: whenever there are {@code count} of them, at the
     * latest after {@code delay}, and when the app stops. If it falls far behind, timings are dropped and that is logged.
     *
     * @throws IllegalArgumentException unless the count and the delay are positive
     */
    public Metrics onBatch(int count, Duration delay, Consumer<List<Timing>> listener) {
        if (count < 1 || delay.isNegative() || delay.isZero()) {
            throw new IllegalArgumentException("A batch needs a positive count and delay");
        }
        batches.add(new Batches(count, delay, listener));
        return this;
    }

    @Override
    public String name() {
        return "metrics";
    }

    @Override
    public void install(App app) {
        PrometheusMeterRegistry prometheus = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        registry.add(prometheus);
        String path = app.config()
                .get(Field.of("plugins.metrics.path", Rule.text("/.*")).orElse("/metrics"));
        app.get(path, request -> Reply.text(prometheus.scrape()).type(PROMETHEUS_TEXT))
                .description("Metrics for Prometheus");

        app.helper(stopwatch, request -> new Stopwatch());
        app.preRoute(request -> request.get(stopwatch)).prepend().nonBlocking();
        app.preLogic(request -> request.get(stopwatch).logicBegins()).prepend().nonBlocking();
        app.preContent(request -> request.get(stopwatch).handlerEnded())
                .prepend()
                .nonBlocking();
        app.preCleanup(request -> add(request.get(stopwatch).stop(request))).nonBlocking();
        batches.forEach(each -> app.onStart(each::start).onStop(each::stop));
    }

    private void add(Timing timing) {
        Timers pair = timers.computeIfAbsent(
                new Labels(timing.method(), timing.route(), timing.status()),
                labels -> new Timers(
                        timer("neaf.handler", "Time in hooks, bridges and the handler", labels),
                        timer("neaf.request", "Time from routing to clean-up", labels)));
        pair.handler().record(timing.handler());
        pair.total().record(timing.total());
        batches.forEach(each -> each.add(timing));
    }

    private Timer timer(String name, String description, Labels labels) {
        return Timer.builder(name)
                .description(description)
                .tags("method", labels.method(), "route", labels.route(), "status", String.valueOf(labels.status()))
                .serviceLevelObjectives(LongStream.of(1, 5, 25, 100, 500, 2500, 10_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
    }
}
