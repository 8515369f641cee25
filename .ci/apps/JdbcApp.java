package app;

import dev.neaf.*;
import dev.neaf.jdbc.Database;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;

public class JdbcApp {
    public record Book(String title) {}

    public static void main(String[] args) {
        App app = App.create(args).set("plugins.jdbc.url", "jdbc:h2:mem:books").set("sessions.store", "jdbc:app");
        app.get("/", req -> {
            req.session().set("seen", true).save();
            return Reply.json(Database.of(req)
                    .createQuery("SELECT CAST(:title AS VARCHAR) AS title")
                    .bindMethods(new Book("Emma"))
                    .map(ConstructorMapper.of(Book.class))
                    .list());
        });
        app.run();
    }
}
