package dev.neaf.tck.transport;

import static dev.neaf.tck.RawClient.head;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.Server;
import dev.neaf.tck.OnEveryBackend;
import dev.neaf.tck.RawClient;
import dev.neaf.tck.RawResponse;
import java.io.IOException;
import java.net.SocketException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps true the manual's table of requests that a server answers before Neaf sees them. */
class ServerRefusalsTest {
    /** Jetty's, Undertow's and Netty's answers: a status, after "neaf" if Neaf gave it. */
    private record Row(String request, String jetty, String undertow, String netty) {
        String answerOf(String backend) {
            return switch (backend) {
                case "jetty" -> jetty;
                case "undertow" -> undertow;
                default -> netty;
            };
        }
    }

    private static final String HUGE = "a".repeat(90_000);
    private static final String CHUNKED = "Transfer-Encoding: chunked";
    private static final List<Row> TABLE = List.of(
            new Row(head("GET /" + HUGE), "414", "400", "414"),
            new Row(head("GET /", "X: " + HUGE), "431", "400", "431"),
            new Row(head("GET /a%zz"), "400", "400", "neaf 400"),
            new Row(head("GET /?q=100%"), "neaf 400", "400", "neaf 400"),
            new Row(head("GET /a%00"), "400", "neaf 400", "neaf 400"),
            new Row(head("GET /../a"), "400", "neaf 400", "neaf 400"),
            new Row(head("GET /..;x/a"), "400", "neaf 200", "neaf 200"),
            new Row(head("GET /Ren\u00e9"), "neaf 400", "neaf 400", "neaf 400"),
            new Row(head("GET /a\u0001"), "400", "400", "400"),
            new Row(head("GET http://other/"), "400", "400", "neaf 200"),
            new Row(head("CONNECT localhost:80"), "neaf 400", "neaf 400", "neaf 400"),
            new Row(head("A".repeat(40) + " /"), "neaf 200", "400", "neaf 200"),
            new Row("\r\n" + head("GET /"), "neaf 200", "400", "neaf 200"),
            new Row("GET / HTTP/1.1\nHost: localhost\n\n", "neaf 200", "400", "400"),
            new Row("GET / HTTP/1.2\r\nHost: localhost\r\n\r\n", "505", "neaf 200", "505"),
            new Row("GET / HTTP/1.1\r\n\r\n", "400", "400", "400"),
            new Row("GET / HTTP/1.1\r\nHost: a b\r\n\r\n", "400", "400", "neaf 200"),
            new Row(head("GET /", "X: a", " folded"), "400", "neaf 200", "neaf 200"),
            new Row(head("GET /", "Expect: other"), "417", "neaf 200", "417"),
            new Row(head("GET /", "Upgrade: other"), "400", "neaf 200", "neaf 200"),
            new Row(head("PUT /", "Content-Length: 5", CHUNKED) + "0\r\n\r\n", "400", "400", "400"),
            new Row(head("PUT /", "Transfer-Encoding: gzip, chunked") + "0\r\n\r\n", "neaf 200", "400", "501"),
            new Row(head("PUT /", CHUNKED) + "zz\r\n\r\n", "neaf 400", "neaf 400", "neaf 400"));

    @OnEveryBackend
    void eachServerAnswersAsTheManualSays(String backend) throws IOException {
        App app = App.create().set("backend", backend).set("port", 0);
        app.any("/>rest", req -> Reply.text(req.body().text()));
        app.preReply(req -> req.response().setHeader("X-From", "neaf"));
        Map<String, String> expected = new LinkedHashMap<>();
        Map<String, String> actual = new LinkedHashMap<>();
        try (Server server = app.start()) {
            for (Row row : TABLE) {
                String name = row.request.replace(HUGE, "...").replace("\r\n", " ");
                expected.put(name, row.answerOf(backend));
                actual.put(name, answer(server.port(), row.request));
            }
        }
        assertThat(actual).containsExactlyEntriesOf(expected);
    }

    private static String answer(int port, String request) throws IOException {
        try (RawClient client = RawClient.connect(port)) {
            try {
                client.send(request);
            } catch (SocketException refusedEarly) {
                assertThat(request).contains(HUGE);
            }
            if (client.isClosed()) {
                return "closed";
            }
            RawResponse response = client.read();
            return (response.header("X-From") == null ? "" : "neaf ") + response.status();
        }
    }
}
