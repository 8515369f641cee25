package app;

import dev.neaf.*;
import dev.neaf.livr.Livr;
import java.util.Map;

public class LivrApp {
    public static void main(String[] args) {
        App app = App.create(args);
        var form = new Livr().form(Map.of("age", "positive_integer"));
        app.get("/", req -> Reply.json(form.check(Map.of("age", "30")).data()));
        app.run();
    }
}
