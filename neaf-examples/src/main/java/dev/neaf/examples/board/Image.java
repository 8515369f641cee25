package dev.neaf.examples.board;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.neaf.Body;
import java.util.Map;
import java.util.Optional;

/** A post's picture. */
@SuppressWarnings("ArrayRecordComponent") // It only carries the bytes between a request and the database.
record Image(String type, byte[] bytes) {
    static final int LARGEST = 2 << 20;

    private static final Map<String, String> SIGNATURES = Map.of(
            "image/png", "\\x89PNG\\r\\n\\x1A\\n.*",
            "image/jpeg", "\\xFF\\xD8\\xFF.*",
            "image/gif", "GIF8[79]a.*",
            "image/webp", "RIFF....WEBP");

    /** Goes by the file's first bytes, since its name and declared type are the client's word. */
    static Optional<Image> of(Body.Upload file) {
        if (file.size() > LARGEST) {
            return Optional.empty();
        }
        byte[] bytes = file.bytes();
        String start = new String(bytes, 0, Math.min(bytes.length, 12), ISO_8859_1);
        return SIGNATURES.entrySet().stream()
                .filter(signature -> start.matches("(?s)" + signature.getValue()))
                .map(signature -> new Image(signature.getKey(), bytes))
                .findAny();
    }
}
