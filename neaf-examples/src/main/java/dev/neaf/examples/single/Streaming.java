package dev.neaf.examples.single;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Reply;
import dev.neaf.Rule;

/** Sends a table of any length at the client's pace, in constant memory. Try {@code /?rows=1000000}. */
final class Streaming {
    private static final Field<Integer> ROWS =
            Field.of("rows", Rule.integer().range(1, 10_000_000)).orElse(100);

    public static void main(String[] args) {
        describe(App.create(args)).run();
    }

    static App describe(App app) {
        app.get("/", req -> {
            // Read input first: once the writer runs, the status has been sent.
            int rows = req.param(ROWS);
            return Reply.stream("text/plain", out -> {
                for (long n = 1; n <= rows; n++) {
                    out.write((n + "," + n * n + "\n").getBytes(UTF_8));
                }
            });
        });
        return app;
    }
}
