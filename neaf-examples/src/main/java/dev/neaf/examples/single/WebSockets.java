package dev.neaf.examples.single;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.Rule;

/** A chat room: each message that passes the rule goes to everyone. Open it in two windows. */
final class WebSockets {
    private static final String PAGE = """
            <!doctype html>
            <title>Chat</title>
            <form id="say"><input id="line" aria-label="Message" maxlength="200" required> <button>Say</button></form>
            <pre id="log"></pre>
            <script>
              const socket = new WebSocket(location.origin.replace('http', 'ws') + '/chat');
              socket.onmessage = event => log.append(event.data + '\\n');
              say.onsubmit = event => { event.preventDefault(); socket.send(line.value); say.reset(); };
            </script>
            """;

    public static void main(String[] args) {
        describe(App.create(args)).run();
    }

    static App describe(App app) {
        app.get("/", req -> Reply.html(PAGE));
        app.webSocket(
                "/chat",
                req -> Reply.webSocket(socket -> socket.subscribe("chat")
                        .onText(Rule.text().maxLength(200), line -> app.publish("chat", line))));
        return app;
    }
}
