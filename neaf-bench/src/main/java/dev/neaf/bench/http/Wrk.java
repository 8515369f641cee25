package dev.neaf.bench.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.bench.work.Load;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a load on a server from the second core, with one thread and 64 connections. */
final class Wrk {
    private static final int DEPTH = 16;
    private static final Pattern SUMMARY = Pattern.compile("summary (\\d+) (\\d+) (\\d+) (\\d+)");
    private static final String REPORT = """
            function done(all, latency)
              local e = all.errors
              io.write(string.format("summary %d %d %d %d\\n", all.requests, all.duration,
                  latency:percentile(99), e.connect + e.read + e.write + e.status))
            end
            """;

    /** One run's figures. */
    record Slice(double perSecond, double p99Millis, double bytesEach) {}

    private Wrk() {}

    /** Runs a load; any failed request fails the run. */
    static Slice run(Launch server, Load load, int seconds, Path folder) throws IOException {
        Path script = Files.writeString(folder.resolve(load + ".lua"), script(load) + REPORT);
        long before = server.counters().allocatedBytes();
        Process wrk = new ProcessBuilder(
                        "taskset", "-c", "1", "wrk", "-t1", "-c64", "-d" + seconds, "-s" + script, server.url(load))
                .redirectErrorStream(true)
                .start();
        String output = new String(wrk.getInputStream().readAllBytes(), UTF_8);
        long allocated = server.counters().allocatedBytes() - before;
        Matcher summary = SUMMARY.matcher(output);
        if (!summary.find() || !summary.group(4).equals("0")) {
            throw new IOException("wrk failed on " + server.entrant + ":\n" + output);
        }
        double requests = Double.parseDouble(summary.group(1));
        return new Slice(
                requests * 1e6 / Long.parseLong(summary.group(2)),
                Long.parseLong(summary.group(3)) / 1e3,
                allocated / requests);
    }

    private static String script(Load load) {
        if (load == Load.PIPELINED) {
            return """
                    function init() batch = string.rep(wrk.format(), %d) end
                    function request() return batch end
                    """.formatted(DEPTH);
        }
        return load.body().isEmpty() ? "" : """
                wrk.method = "POST"
                wrk.body = "%s"
                wrk.headers["Content-Type"] = "%s"
                """.formatted(load.body(), Load.BODY_TYPE);
    }
}
