package ${package};

import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.Rule;

record Note(String text) {
    /** The rules for a note, whether it comes from the page's form or as JSON. */
    static final Form<Note> FORM =
            Form.of(Note.class, Field.of("text", Rule.text().trim().minLength(1).maxLength(200)));
}
