package dev.neaf.examples.single;

import dev.neaf.App;
import dev.neaf.Reply;

/** Greets in JSON. Try {@code /?name=Ada}, and then a name that breaks the pattern. */
final class Hello {
    public static void main(String[] args) {
        describe(App.create(args)).run();
    }

    static App describe(App app) {
        app.get("/", req -> {
            String name = req.param("name", "[\\w ]+").orElse("stranger");
            return Reply.of("greeting", "Hello, " + name);
        });
        return app;
    }
}
