package dev.neaf.bench.budgets;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the JMH benchmarks, prints them side by side, and holds them to their budgets. */
public final class BudgetRun {
    private static final int LAUNCHES = 3;
    private static final Duration TIME_FOR_RETRIES = Duration.ofMinutes(4);
    private static final int RETRIES = 4;

    private final Scores scores = new Scores();

    private BudgetRun() {}

    /** Runs the cases whose label has a match, and returns whether the budgets that they settle hold. */
    public static boolean matching(Pattern label) throws RunnerException {
        List<Case> cases = cases().stream()
                .filter(one -> label.matcher(one.label()).find())
                .toList();
        List<Budget> budgets = Budget.all().stream()
                .filter(budget -> cases.containsAll(budget.cases()))
                .toList();
        Instant late = Instant.now().plus(TIME_FOR_RETRIES);
        List<Budget> timed = budgets.stream().filter(one -> !one.steady()).toList();
        BudgetRun run = new BudgetRun();
        run.launch(cases);
        for (int launch = 1; launch < LAUNCHES; launch++) {
            run.launch(casesOf(timed));
        }
        // A case whose launches all met a busy moment gets more of them, and so does the one that it is held against.
        for (int retry = 0; retry < RETRIES && Instant.now().isBefore(late); retry++) {
            run.launch(casesOf(timed.stream().filter(run::isExceeded).toList()));
        }
        run.print(cases);
        return run.check(budgets);
    }

    /** Returns whether the budgets on allocation hold. */
    public static boolean allocation() throws RunnerException {
        List<Budget> budgets = Budget.all().stream().filter(Budget::steady).toList();
        BudgetRun run = new BudgetRun();
        run.launch(casesOf(budgets));
        return run.check(budgets);
    }

    private static List<Case> cases() {
        Set<Case> cases = new LinkedHashSet<>();
        for (String lookup : List.of("literal", "placeholder", "miss")) {
            for (String router : List.of("neaf", "hashMap", "jooby", "undertow", "javalin", "regex")) {
                cases.add(Case.routing("github", lookup, router));
            }
        }
        for (String router : List.of("neaf", "jooby")) {
            cases.add(Case.routing("github", "checked", router));
        }
        for (String table : List.of("10", "1000", "10000")) {
            cases.add(Case.routing(table, "literal", "neaf"));
            for (String router : List.of("neaf", "jooby", "undertow", "javalin")) {
                cases.add(Case.routing(table, "placeholder", router));
            }
        }
        for (String load : List.of("text", "json", "form", "page")) {
            cases.add(Case.pipeline(load, 0));
        }
        cases.addAll(casesOf(Budget.all()));
        return List.copyOf(cases);
    }

    private static List<Case> casesOf(List<Budget> budgets) {
        return budgets.stream()
                .flatMap(budget -> budget.cases().stream())
                .distinct()
                .toList();
    }

    private void launch(List<Case> cases) throws RunnerException {
        for (Case next : cases) {
            scores.launch(next);
            System.out.print('.');
            System.out.flush();
        }
    }

    private boolean isExceeded(Budget budget) {
        return !(budget.figure().applyAsDouble(scores) <= budget.limit());
    }

    private void print(List<Case> cases) {
        System.out.printf("%n%n%-38s %12s %7s %10s %8s%n", "Case", "ns", "spread", "bytes", "x Neaf");
        for (Case row : cases) {
            Case neaf = row.params().containsKey("router")
                    ? Case.routing(row.params().get("table"), row.params().get("lookup"), "neaf")
                    : row;
            System.out.printf(
                    "%-38s %,12.1f %7s %,10.0f %8s%n",
                    row.label(),
                    scores.nanos(row),
                    scores.spread(row) == 0 ? "" : "%.0f%%".formatted(100 * scores.spread(row)),
                    scores.bytes(row),
                    row.equals(neaf) || !scores.has(neaf)
                            ? ""
                            : "%.2f".formatted(scores.nanos(row) / scores.nanos(neaf)));
        }
    }

    private boolean check(List<Budget> budgets) {
        List<String> exceeded = new ArrayList<>();
        System.out.printf("%n%-38s %12s %7s%n", "Budget", "figure", "limit");
        for (Budget budget : budgets) {
            double figure = budget.figure().applyAsDouble(scores);
            System.out.printf("%-38s %12.2f %7.2f%n", budget.name(), figure, budget.limit());
            if (isExceeded(budget)) {
                exceeded.add(budget.name());
            }
        }
        System.out.println(exceeded.isEmpty() ? "All budgets hold." : "Exceeded: " + String.join("; ", exceeded));
        return exceeded.isEmpty();
    }
}
