package dev.neaf.tests.settings;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Reply;
import dev.neaf.Rule;
import java.util.List;
import org.slf4j.LoggerFactory;

/** The app that the command-line tests run, in this JVM or another. */
public final class SampleApp {
    private SampleApp() {}

    public static void main(String... args) {
        App app = App.create(args).set("shop.name", "code");
        app.config().get(Field.of("shop.name", Rule.text()).orElse(""));
        app.onStart(() -> System.out.println("started"));
        app.preLogic(request -> {}).path("/books");

        Field<Integer> page = Field.of("page", Rule.integer()).orElse(1);
        app.get("/books/:id", request -> Reply.of("page", request.param(page)).inline("page {{page}}"))
                .check("id", "\\d+")
                .takes(page)
                .name("book")
                .description("Shows a book");
        app.any(
                        "/echo",
                        request -> Reply.text(String.join(
                                "|",
                                request.method(),
                                request.route().pathInfo(),
                                request.params("a", ".*").toString(),
                                request.urlParam("q", ".*").orElse("-"),
                                request.header("X-Note", ".*").orElse("-"),
                                request.cookie("c", ".*").orElse("-"),
                                request.body().isForm()
                                        ? request.body()
                                                .upload("file")
                                                .map(file -> file.fileName() + ":" + file.text())
                                                .orElse("-")
                                        : request.body().text())))
                .pathInfo(".*");
        app.get("/shop", request -> {
            LoggerFactory.getLogger("library").warn("careful");
            LoggerFactory.getLogger("library").info("chatter");
            List<String> langs = app.config().get(Field.of("shop.langs", Rule.list(Rule.text())));
            return Reply.text(app.config().env() + " " + app.config().get(Field.of("shop.name", Rule.text())) + langs);
        });
        app.run();
    }
}
