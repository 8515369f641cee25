package dev.neaf.bench.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.bench.work.Checks;
import dev.neaf.bench.work.Content;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;

/** The least that answers each load, for a server without a framework. Its file has no validators or ranges. */
final class Bare {
    static final String JSON = "application/json; charset=utf-8";
    static final String TEXT = "text/plain; charset=utf-8";
    static final String HTML = "text/html; charset=utf-8";

    private static final String USERS = "/users/";

    private final Path file;

    /** A response with status 200. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Answer(String type, byte[] bytes) {}

    Bare(Path files) {
        file = files.resolve(Content.FILE_NAME);
    }

    /** Answers a path, with the query or form that came with it. */
    Answer answer(String path, String params) {
        return switch (path) {
            case "/text" -> new Answer(TEXT, Content.GREETING.getBytes(UTF_8));
            case "/page" -> new Answer(HTML, Content.page().getBytes(UTF_8));
            case "/files/" + Content.FILE_NAME -> new Answer("text/css; charset=utf-8", read());
            case "/signup" ->
                json(Checks.signup(param(params, "name="), param(params, "email="), param(params, "age=")));
            default -> json(Checks.user(path.substring(USERS.length()), param(params, "q=")));
        };
    }

    private static Answer json(Object value) {
        return new Answer(JSON, Content.json(value));
    }

    private static String param(String params, String prefix) {
        for (int start = 0, end; start < params.length(); start = end + 1) {
            end = params.indexOf('&', start);
            end = end < 0 ? params.length() : end;
            if (params.startsWith(prefix, start)) {
                return URLDecoder.decode(params.substring(start + prefix.length(), end), UTF_8);
            }
        }
        return null;
    }

    private byte[] read() {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
