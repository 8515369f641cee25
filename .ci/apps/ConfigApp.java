package app;

import dev.neaf.*;

public class ConfigApp {
    public static void main(String[] args) {
        App app = App.create(args);
        String first = app.config().get(Field.of("first", Rule.text()));
        String second = app.config().get(Field.of("second", Rule.text()));
        app.get("/", req -> Reply.text(first + ", " + second));
        app.run();
    }
}
