package app;

import dev.neaf.*;
import dev.neaf.openapi.OpenApi;

public class OpenApiApp {
    public static void main(String[] args) {
        App app = App.create(args).install(new OpenApi().path("/"));
        Field<Integer> id = Field.of("id", Rule.integer().min(1));
        app.get("/books/:id", req -> Reply.of("id", req.capture(id))).takes(id);
        app.run();
    }
}
