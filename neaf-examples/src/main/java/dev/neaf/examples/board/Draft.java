package dev.neaf.examples.board;

import dev.neaf.Field;
import dev.neaf.Form;

/** A post before it is stored. One form checks it, from the page and from the API. */
public record Draft(String title, String body) {
    static final Form<Draft> FORM =
            Form.of(Draft.class, Field.of("title", Inputs.line(80)), Field.of("body", Inputs.lines(2000)));
}
