package dev.neaf.bench;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks and prints them side by side. A wrong answer in any of them fails the run. */
public final class Benchmarks {
    private static final String ROW = "%-8s %-12s %-8s %12s %10s %10s %8s%n";

    private Benchmarks() {}

    /** Takes JMH's own options. */
    public static void main(String[] args) throws CommandLineOptionException, RunnerException {
        print(new Runner(new OptionsBuilder()
                        .parent(new CommandLineOptions(args))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .build())
                .run());
    }

    private static void print(Collection<RunResult> results) {
        Map<String, Map<String, RunResult>> byCase = new LinkedHashMap<>();
        for (RunResult result : results) {
            BenchmarkParams params = result.getParams();
            byCase.computeIfAbsent(params.getParam("table") + params.getParam("lookup"), key -> new LinkedHashMap<>())
                    .put(params.getParam("router"), result);
        }
        System.out.printf("%n" + ROW, "Table", "Lookup", "Router", "ns", "error", "x HashMap", "bytes");
        for (Map<String, RunResult> routers : byCase.values()) {
            RunResult floor = routers.get("hashMap");
            routers.forEach((router, result) -> {
                Result<?> time = result.getPrimaryResult();
                Result<?> bytes = result.getSecondaryResults().get("gc.alloc.rate.norm");
                System.out.printf(
                        ROW,
                        result.getParams().getParam("table"),
                        result.getParams().getParam("lookup"),
                        router,
                        number("%.0f", time.getScore()),
                        number("%.0f", time.getScoreError()),
                        floor == null
                                ? "-"
                                : number(
                                        "%.2f",
                                        time.getScore()
                                                / floor.getPrimaryResult().getScore()),
                        bytes == null ? "-" : number("%.0f", bytes.getScore()));
            });
        }
        System.out.printf("%nEach row includes making the fresh String, which is all that the HashMap allocates.%n"
                + "Only Neaf's rows include making the path canonical.%n");
    }

    private static String number(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(format, value);
    }
}
