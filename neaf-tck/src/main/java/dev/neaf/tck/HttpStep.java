package dev.neaf.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.tck.clients.RawClient;
import dev.neaf.tck.clients.RawResponse;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One request of a conformance case, sent exactly as written on a connection of its own. */
record HttpStep(Json source, Map<String, String> jar) {
    RawResponse sendTo(int port) throws IOException {
        String method = source.has("method") ? source.get("method").text() : "GET";
        byte[] body = body();
        Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.put("Host", List.of("127.0.0.1:" + port));
        headers.put("Connection", List.of("close"));
        if (body.length > 0 || Set.of("POST", "PUT", "PATCH").contains(method)) {
            headers.put("Content-Length", List.of(String.valueOf(body.length)));
        }
        if (!jar.isEmpty()) {
            headers.put(
                    "Cookie",
                    List.of(jar.entrySet().stream().map(Object::toString).collect(Collectors.joining("; "))));
        }
        source.get("headers").members().forEach((name, values) -> {
            headers.remove(name);
            headers.put(name, values.items().stream().map(Json::text).toList());
        });

        StringBuilder head =
                new StringBuilder(method + " " + source.get("target").text() + " HTTP/1.1\r\n");
        headers.forEach((name, values) -> values.forEach(value -> head.append(name + ": " + value + "\r\n")));
        try (RawClient client = RawClient.connect(port)) {
            RawResponse response =
                    client.send((head + "\r\n").getBytes(UTF_8)).send(body).readHead();
            // Where no body is allowed, read the wire itself so that a stray one shows.
            boolean bodiless = method.equals("HEAD") || response.status() == 204 || response.status() == 304;
            return bodiless ? response.withBody(client.readToEnd().getBytes(UTF_8), true) : client.readBody(response);
        }
    }

    private byte[] body() {
        if (source.has("body_base64")) {
            return Base64.getDecoder().decode(source.get("body_base64").text());
        }
        return source.has("body") ? source.get("body").text().getBytes(UTF_8) : new byte[0];
    }
}
