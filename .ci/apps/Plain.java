package app;

import dev.neaf.*;

/** Needs the API alone, and touches each library behind it. */
public class Plain {
    record Guest(String name) {}

    public static void main(String[] args) {
        App app = App.create(args).set("timeouts.close", "100ms");
        Form<Guest> guest = Form.of(Guest.class, Field.of("name", Rule.text("\\w+")));
        app.get("/module", req -> Reply.text("module " + App.class.getModule().getName()));
        app.get("/json", req -> Reply.json(req.form(guest).data()));
        app.post("/page", req -> {
            req.session().set("guest", req.form(guest).data()).save();
            return Reply.of("guest", req.session().get("guest", Guest.class)).template("hello");
        });
        app.post("/upload", req -> {
            Body.Upload file = req.body().upload("file").orElseThrow();
            return Reply.text(file.fileName() + ": " + file.text());
        });
        app.serve("/files", Assets.resources(Plain.class, "files"));
        app.webSocket(
                "/socket",
                req -> Reply.webSocket(socket -> {
                    socket.send("Hello by socket");
                    socket.close();
                }));
        app.run();
    }
}
