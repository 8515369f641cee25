package app;

import dev.neaf.*;

public class CgiApp {
    public static void main(String[] args) {
        App app = App.create(args);
        app.get("/", req -> Reply.of("name", req.param("name", "\\w+").orElseThrow()));
        app.run();
    }
}
