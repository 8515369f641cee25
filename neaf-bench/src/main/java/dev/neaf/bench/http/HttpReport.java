package dev.neaf.bench.http;

import dev.neaf.bench.work.Load;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Prints a run's figures as Markdown tables. */
record HttpReport(Figures figures, List<Entrant> entrants, List<Load> loads) {
    /** Neaf beside another entrant, with the least share of its throughput that Neaf aims at. */
    private record Pair(Entrant neaf, Entrant other, double target) {
        @Override
        public String toString() {
            return neaf + " / " + other.framework() + ", target " + target;
        }
    }

    void print() {
        byEntrant(
                "Thousands of requests a second",
                (entrant, load) -> "%.1f"
                        .formatted(
                                figures.of(entrant, load, Wrk.Slice::perSecond).median() / 1e3));
        byEntrant(
                "p99 in ms",
                // The latencies that wrk reports for pipelined batches are mostly zero.
                (entrant, load) -> load == Load.PIPELINED
                        ? ""
                        : "%.1f"
                                .formatted(figures.of(entrant, load, Wrk.Slice::p99Millis)
                                        .median()));
        byEntrant("KB allocated a request", (entrant, load) -> "%.2f".formatted(kilobytes(entrant, load)));
        byPair("Throughput ratio (middle half)", (pair, load) -> {
            Figures.Spread ratio = figures.ratio(pair.neaf, pair.other, load);
            return "%.2f (%.2f-%.2f)".formatted(ratio.median(), ratio.low(), ratio.high());
        });
        byPair(
                "KB more a request",
                (pair, load) -> "%+.2f".formatted(kilobytes(pair.neaf, load) - kilobytes(pair.other, load)));
        System.out.printf("%n| Server | First response, s (middle half) | Resident, MB |%n|---|---|---|%n");
        for (Entrant entrant : entrants) {
            Figures.Spread start = figures.start(entrant);
            System.out.printf(
                    "| %s | %.2f (%.2f-%.2f) | %.0f |%n",
                    entrant,
                    start.median(),
                    start.low(),
                    start.high(),
                    figures.resident(entrant).median());
        }
    }

    private double kilobytes(Entrant entrant, Load load) {
        return figures.of(entrant, load, Wrk.Slice::bytesEach).median() / 1e3;
    }

    private void byEntrant(String title, BiFunction<Entrant, Load, String> cell) {
        head(title);
        for (Entrant entrant : entrants) {
            row(entrant, load -> figures.has(entrant, load) ? cell.apply(entrant, load) : "");
        }
    }

    private void byPair(String title, BiFunction<Pair, Load, String> cell) {
        head(title);
        for (Entrant neaf : entrants) {
            for (Entrant other : entrants) {
                if (neaf.framework().equals("neaf")
                        && !other.equals(neaf)
                        && other.bare().equals(neaf.bare())) {
                    double target = other.equals(neaf.bare()) ? 0.92 : other.equals(Entrant.JAVALIN) ? 1.5 : 1;
                    Pair pair = new Pair(neaf, other, target);
                    row(pair, load -> figures.has(neaf, load) ? cell.apply(pair, load) : "");
                }
            }
        }
    }

    private void head(String title) {
        System.out.println();
        row(title, Load::toString);
        row("---", load -> "---");
    }

    private void row(Object label, Function<Load, String> cell) {
        System.out.println("| " + label + " | "
                + String.join(" | ", loads.stream().map(cell).toList()) + " |");
    }
}
