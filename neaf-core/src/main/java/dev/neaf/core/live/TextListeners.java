package dev.neaf.core.live;

import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.HttpError;
import dev.neaf.Rule;
import dev.neaf.WebSocket;
import dev.neaf.spi.JsonCodec;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts a check before a WebSocket's listener, so that no unchecked text reaches it. */
final class TextListeners {
    private TextListeners() {}

    static <T> WebSocket.Listener<String> checked(Rule<T> rule, WebSocket.Listener<T> listener) {
        return text -> listener.accept(rule.parse(text).orElseThrow(() -> refusal(rule, text)));
    }

    static <T> WebSocket.Listener<String> json(
            JsonCodec json, Form<T> form, WebSocket.Listener<Form.Result<T>> listener, WebSocket socket) {
        return text -> {
            Object value;
            try {
                value = json.read(text, Object.class);
            } catch (IllegalArgumentException e) {
                socket.close(CloseCodes.BAD_DATA, String.valueOf(e.getMessage()));
                return;
            }
            if (value instanceof Map<?, ?> object) {
                Map<String, @Nullable Object> fields = new LinkedHashMap<>();
                object.forEach((name, field) -> fields.put(String.valueOf(name), field));
                listener.accept(form.check(fields));
            } else {
                socket.close(CloseCodes.BAD_DATA, "The message is not a JSON object");
            }
        };
    }

    /** A rule says only whether a value is good; a form also says why not. */
    private static HttpError refusal(Rule<?> rule, String text) {
        Form.Result<?> result = Form.of(Field.of("message", rule)).check(Map.of("message", text));
        String why =
                result.isValid() ? "is not valid" : result.problems().get(0).message();
        return new HttpError(422, "Bad message: " + why);
    }
}
