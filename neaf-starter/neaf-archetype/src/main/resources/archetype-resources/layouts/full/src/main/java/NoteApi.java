package ${package};

import dev.neaf.App;
import dev.neaf.HttpError;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;

/** A controller for the notes as JSON. Its paths count from where it is installed. */
final class NoteApi implements Plugin {
    private final Notes notes;

    NoteApi(Notes notes) {
        this.notes = notes;
    }

    @Override
    public void install(App app) {
        app.get("/notes", req -> Reply.json(notes.latest())).description("Lists the notes as JSON");
        app.post("/notes", this::add).takes(Note.FORM).description("Adds a note from JSON");
    }

    private Reply add(Request req) {
        if (!req.body().isJson()) {
            throw new HttpError(415, "Send the note as application/json");
        }
        // If the input breaks a rule, data() answers 422 and names the field.
        Note note = req.form(Note.FORM).data();
        notes.add(note);
        return Reply.json(note).status(201);
    }
}
