package dev.neaf.core.pipeline;

import dev.neaf.Hook;
import dev.neaf.Request;
import dev.neaf.core.scoping.Scoped;
import java.lang.System.Logger.Level;
import java.util.List;

/** Runs one phase's hooks. */
final class Hooks {
    private Hooks() {}

    /** Stops at the first that throws. */
    static void run(List<Scoped<Hook>> hooks, Request request) throws Exception {
        for (int i = 0; i < hooks.size(); i++) {
            hooks.get(i).value().run(request);
        }
    }

    /** Runs them all, and logs those that throw. */
    static void runAll(String phase, List<Scoped<Hook>> hooks, Request request) {
        for (int i = 0; i < hooks.size(); i++) {
            Scoped<Hook> hook = hooks.get(i);
            try {
                hook.value().run(request);
            } catch (Exception | Error e) {
                request.log().log(Level.WARNING, "The " + phase + " hook at " + hook.source() + " failed", e);
            }
        }
    }
}
