package dev.neaf.examples.single;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.Reply;
import dev.neaf.Rule;

/** Checks a form into a record, or shows it again with every error and what was typed. */
final class Forms {
    record Booking(String email, int seats) {}

    private static final Form<Booking> BOOKING = Form.of(
            Booking.class,
            Field.of("email", Rule.email()),
            Field.of("seats", Rule.integer().range(1, 8)));

    private static final String PAGE = """
            <!doctype html>
            <title>Book a table</title>
            {{#booking}}<p>Seats for {{email}}: {{seats}}</p>{{/booking}}
            <form method="post">
              <p><label>Email <input name="email" value="{{values.email}}"></label> {{errors.email}}</p>
              <p><label>Seats <input name="seats" value="{{values.seats}}"></label> {{errors.seats}}</p>
              <button>Book</button>
            </form>
            """;

    public static void main(String[] args) {
        describe(App.create(args)).run();
    }

    static App describe(App app) {
        app.get("/", req -> Reply.of().inline(PAGE));
        app.post("/", req -> {
            var form = req.form(BOOKING);
            if (!form.isValid()) {
                return Reply.of("errors", form.errors(), "values", form.raw())
                        .inline(PAGE)
                        .status(422);
            }
            return Reply.of("booking", form.data()).inline(PAGE);
        });
        return app;
    }
}
