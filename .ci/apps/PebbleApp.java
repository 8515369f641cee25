package app;

import dev.neaf.*;

public class PebbleApp {
    public record Guest(String name) {}

    public static void main(String[] args) {
        App app = App.create(args);
        app.get("/", req -> Reply.of("guest", new Guest("Tom & Jo")).template("page"));
        app.run();
    }
}
