package dev.neaf.bench.http;

import dev.neaf.bench.work.Content;
import dev.neaf.bench.work.Load;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Measures servers over HTTP. All run at once and take the load in short turns, so that a slow minute of the machine's
 * hits those that are compared alike.
 */
public final class HttpRun {
    private static final int MOST_WARM_UPS = 60;
    private static final int QUIET_COMPILER_MILLIS = 60;

    private final Map<String, String> options = new HashMap<>(Map.of(
            "servers", "", "loads", "", "launches", "2", "turns", "2", "seconds", "1", "starts", "5", "jvm", ""));
    private final Path folder = Path.of("target", "http").toAbsolutePath();
    private final Figures figures = new Figures();
    private final List<Entrant> entrants;
    private final List<Load> loads;

    private final List<String> jars;

    private HttpRun(List<String> given) throws IOException {
        for (String option : given) {
            String[] pair = option.split("=", 2);
            if (pair.length < 2 || options.replace(pair[0], pair[1]) == null) {
                throw new IllegalArgumentException("Give NAME=VALUE for one of " + options + ", not " + option);
            }
        }
        entrants = chosen("servers", Entrant.all());
        loads = chosen("loads", List.of(Load.values()));
        Files.writeString(Files.createDirectories(folder).resolve(Content.FILE_NAME), Content.file());
        jars = Jars.pack(folder);
    }

    /** Measures, and prints the figures and targets. Options are {@code NAME=VALUE}. */
    public static void run(List<String> options) throws IOException, InterruptedException {
        HttpRun run = new HttpRun(options);
        for (int i = 0; i < run.number("starts"); i++) {
            run.timeStarts();
        }
        for (int i = 0; i < run.number("launches"); i++) {
            run.launchAll();
        }
        new HttpReport(run.figures, run.entrants, run.loads).print();
    }

    private void timeStarts() throws IOException, InterruptedException {
        for (Entrant entrant : entrants) {
            try (Launch launch = launch(entrant)) {
                figures.addStart(entrant, launch.startSeconds);
            }
        }
    }

    private void launchAll() throws IOException, InterruptedException {
        List<Launch> running = new ArrayList<>();
        try {
            for (Entrant entrant : entrants) {
                running.add(launch(entrant));
                warmUp(running.get(running.size() - 1));
            }
            for (Load load : loads) {
                for (int turn = 0; turn < number("turns"); turn++) {
                    for (Launch launch : running) {
                        if (loadsOf(launch).contains(load)) {
                            figures.add(launch.entrant, load, Wrk.run(launch, load, number("seconds"), folder));
                        }
                    }
                }
            }
            for (Launch launch : running) {
                figures.addResident(launch.entrant, launch.residentMegabytes());
            }
        } finally {
            for (Launch launch : running) {
                launch.close();
            }
        }
    }

    /** Checks the answers, and goes round the loads until one whole round has left the compiler nearly idle. */
    private void warmUp(Launch launch) throws IOException {
        List<Load> own = loadsOf(launch);
        for (Load load : own) {
            launch.verify(load);
        }
        int seconds = 0;
        for (int quiet = 0; quiet < own.size() && seconds < MOST_WARM_UPS; seconds++) {
            long before = launch.counters().compilingMillis();
            Wrk.run(launch, own.get(seconds % own.size()), 1, folder);
            quiet = launch.counters().compilingMillis() - before < QUIET_COMPILER_MILLIS ? quiet + 1 : 0;
        }
        System.out.println("Warmed " + launch.entrant + " for " + seconds + " s");
    }

    /** A bare server's workers would answer pipelined requests out of order, so only I/O threads get them. */
    private List<Load> loadsOf(Launch launch) {
        return loads.stream()
                .filter(load -> load != Load.PIPELINED || launch.entrant.inline())
                .toList();
    }

    private Launch launch(Entrant entrant) throws IOException, InterruptedException {
        List<String> flags = Arrays.stream(options.get("jvm").split(";"))
                .filter(flag -> !flag.isEmpty())
                .toList();
        return new Launch(entrant, folder, jars, flags);
    }

    private <T> List<T> chosen(String option, List<T> all) {
        Pattern wanted = Pattern.compile(options.get(option));
        return all.stream().filter(one -> wanted.matcher(one.toString()).find()).toList();
    }

    private int number(String option) {
        return Integer.parseInt(options.get(option));
    }
}
