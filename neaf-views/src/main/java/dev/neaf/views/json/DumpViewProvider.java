package dev.neaf.views.json;

import dev.neaf.Reply;
import dev.neaf.View;
import dev.neaf.spi.JsonCodec;
import dev.neaf.spi.Setup;
import dev.neaf.spi.ViewProvider;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The view {@code dump}, for debugging: all that a reply holds, hidden keys included, as indented plain text. */
public final class DumpViewProvider implements ViewProvider {
    /** Creates the provider, as the service loader does. */
    public DumpViewProvider() {}

    @Override
    public String name() {
        return "dump";
    }

    @Override
    public View create(Setup setup) {
        JsonCodec codec = setup.json();
        return reply -> Reply.bytes(
                JsonLayout.apply(codec.write(describe(reply, codec)), true, false), "text/plain; charset=utf-8");
    }

    private static Map<String, @Nullable Object> describe(Reply reply, JsonCodec codec) {
        Map<String, @Nullable Object> dump = new LinkedHashMap<>();
        dump.put("status", reply.status());
        reply.type().ifPresent(type -> dump.put("type", type));
        if (!reply.headers().isEmpty()) {
            dump.put(
                    "headers",
                    reply.headers().stream()
                            .map(line -> line.getKey() + ": " + line.getValue())
                            .toList());
        }
        reply.view().ifPresent(view -> dump.put("view", view));
        reply.template().ifPresent(template -> dump.put("template", template));
        reply.inline().ifPresent(inline -> dump.put("inline", inline));
        reply.layout().ifPresent(layout -> dump.put("layout", layout));
        reply.jsonp().ifPresent(callback -> dump.put("jsonp", callback));
        reply.download().ifPresent(name -> dump.put("download", name));
        if (reply.isJson()) {
            dump.put("json", writable(reply.data(), codec));
        }
        Map<String, @Nullable Object> model = new LinkedHashMap<>();
        reply.model().forEach((key, value) -> model.put(key, writable(value, codec)));
        dump.put("model", model);
        return dump;
    }

    /** A template's model may hold what JSON cannot, and the dump is still wanted then. */
    private static @Nullable Object writable(@Nullable Object value, JsonCodec codec) {
        try {
            codec.write(value);
            return value;
        } catch (IllegalStateException e) {
            return "(" + e.getMessage() + ")";
        }
    }
}
