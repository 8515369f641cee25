package dev.neaf.bench.pipeline;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.Request;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Checks one value of a parsed query. Neaf also finds the value and its pattern; the regex is handed both. */
@State(Scope.Thread)
public class ParamBenchmark {
    /** The parameter: {@code id} is held to {@code \d+}, and {@code name} to {@code [\w ]+}. */
    @Param({"id", "name"})
    public String name;

    /** Who checks it. */
    @Param({"neaf", "regex"})
    public String checker;

    private Request request;
    private BooleanSupplier check;

    /** Keeps a request, and refuses to time a wrong answer. */
    @Setup
    public void prepare() {
        App app = App.create();
        app.get("/", req -> {
            request = req;
            return Reply.empty();
        });
        new DirectExchange("GET", "/?id=1234567&name=Ada+Lovelace&bad=1%3B", "").sendTo(DirectEngine.open(app));
        check = checkOf(name);
        if (!check.getAsBoolean() || checkOf("bad").getAsBoolean()) {
            throw new IllegalStateException(checker + " checks " + name + " wrongly");
        }
    }

    /** Checks the value. */
    @Benchmark
    public boolean param() {
        return check.getAsBoolean();
    }

    private BooleanSupplier checkOf(String parameter) {
        String pattern = name.equals("id") ? "\\d+" : "[\\w ]+";
        if (checker.equals("neaf")) {
            return () -> request.param(parameter, pattern).isPresent();
        }
        Pattern regex = Pattern.compile(pattern);
        String value = request.param(parameter, ".*").orElseThrow();
        return () -> regex.matcher(value).matches();
    }
}
