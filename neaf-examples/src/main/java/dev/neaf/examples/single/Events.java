package dev.neaf.examples.single;

import dev.neaf.App;
import dev.neaf.Reply;
import java.util.concurrent.atomic.AtomicLong;

/** Pushes a shared counter to every open page by server-sent events. Open it in two windows. */
final class Events {
    private static final String PAGE = """
            <!doctype html>
            <title>Applause</title>
            <button onclick="fetch('/claps', {method: 'POST'})">Clap</button> <output id="claps"></output>
            <script>
              new EventSource('/claps').onmessage = event => claps.value = Math.max(claps.value, event.data);
            </script>
            """;

    public static void main(String[] args) {
        describe(App.create(args)).run();
    }

    static App describe(App app) {
        AtomicLong claps = new AtomicLong();
        app.get("/", req -> Reply.html(PAGE));
        app.events(
                "/claps",
                req -> Reply.events(stream -> {
                    stream.subscribe("claps");
                    stream.send(claps.get());
                }));
        app.post("/claps", req -> {
            app.publish("claps", claps.incrementAndGet());
            return Reply.empty();
        });
        return app;
    }
}
