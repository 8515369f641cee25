package dev.neaf.tests.settings;

import dev.neaf.App;
import dev.neaf.Reply;

/** An app that is described, with the pattern given, and never run. */
public final class UnstartedApp {
    private UnstartedApp() {}

    public static void main(String... args) {
        App.create().mount("/inner", App.create());
        if (args.length > 0) {
            App.create().get(args[0], request -> Reply.empty());
        }
    }
}
