package dev.neaf.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Rule;
import dev.neaf.core.resources.Resource;
import dev.neaf.core.setup.SetupError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Media types by file extension. The table is Neaf's own, so that every machine answers the same. */
final class MimeTypes {
    static final String BINARY = "application/octet-stream";

    private static final String MEDIA_TYPE = "[A-Za-z0-9.+_-]+/[A-Za-z0-9.+_-]+( ?;[ -~]+)?";
    private static final int SAMPLE = 512;
    private static final String TABLE = """
            text/html html htm
            text/css css
            text/javascript js mjs
            text/plain txt text log
            text/csv csv
            text/markdown md
            text/calendar ics
            text/vtt vtt
            application/json json map
            application/ld+json jsonld
            application/manifest+json webmanifest
            application/xml xml xsl
            application/xhtml+xml xhtml
            application/atom+xml atom
            application/rss+xml rss
            application/yaml yaml yml
            application/toml toml
            application/wasm wasm
            application/pdf pdf
            application/rtf rtf
            application/epub+zip epub
            application/zip zip
            application/gzip gz tgz
            application/zstd zst
            application/x-tar tar
            application/java-archive jar
            application/vnd.apple.mpegurl m3u8
            application/vnd.oasis.opendocument.text odt
            application/vnd.oasis.opendocument.spreadsheet ods
            application/vnd.openxmlformats-officedocument.wordprocessingml.document docx
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet xlsx
            application/vnd.openxmlformats-officedocument.presentationml.presentation pptx
            application/octet-stream bin br
            image/png png
            image/apng apng
            image/jpeg jpg jpeg
            image/gif gif
            image/webp webp
            image/avif avif
            image/svg+xml svg
            image/x-icon ico
            image/bmp bmp
            image/tiff tif tiff
            font/woff woff
            font/woff2 woff2
            font/ttf ttf
            font/otf otf
            audio/mpeg mp3
            audio/mp4 m4a
            audio/aac aac
            audio/ogg ogg oga opus
            audio/flac flac
            audio/wav wav
            video/mp4 mp4 m4v
            video/webm webm
            video/ogg ogv
            video/quicktime mov
            """;

    private final Map<String, String> types = new HashMap<>();

    MimeTypes(Config config) {
        for (String line : TABLE.split("\n", 0)) {
            String[] words = line.split(" ", 0);
            for (int i = 1; i < words.length; i++) {
                types.put(words[i], withCharset(words[0]));
            }
        }
        for (String extension : config.section("mime").keys()) {
            Rule<String> mediaType =
                    Rule.text(MEDIA_TYPE).named("media_type", "must be a media type, such as text/plain");
            types.put(
                    extension.toLowerCase(Locale.ROOT),
                    withCharset(config.get(Field.of("mime." + extension, mediaType))));
        }
    }

    /** Throws a set-up error if text is meant as a media type, rather than an extension, and is none. */
    static void check(String typeOrExtension, String place) {
        if (typeOrExtension.contains("/") && !typeOrExtension.matches(MEDIA_TYPE)) {
            throw new SetupError("The type \"" + typeOrExtension + "\" of " + place
                    + " is malformed. Give a media type such as text/plain, or an extension.");
        }
    }

    /** Returns a file's type by its name. */
    String of(Resource file) throws IOException {
        int dot = file.name().lastIndexOf('.');
        return named(dot < 0 ? "" : file.name().substring(dot + 1), file);
    }

    /** Returns the type that a media type or an extension stands for; else {@code mime.default}, text or binary. */
    String named(String typeOrExtension, Resource file) throws IOException {
        if (typeOrExtension.contains("/")) {
            return withCharset(typeOrExtension);
        }
        String known = types.getOrDefault(typeOrExtension.toLowerCase(Locale.ROOT), types.get("default"));
        if (known != null) {
            return known;
        }
        return isText(file) ? "text/plain; charset=utf-8" : BINARY;
    }

    private static boolean isText(Resource file) throws IOException {
        byte[] sample;
        try (InputStream in = file.open(0)) {
            sample = in.readNBytes(SAMPLE);
        }
        for (byte b : sample) {
            if (b >= 0 && b < ' ' && "\t\n\r\f".indexOf(b) < 0) {
                return false;
            }
        }
        return !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(SAMPLE), sample.length < SAMPLE)
                .isError();
    }

    private static String withCharset(String type) {
        String lower = type.toLowerCase(Locale.ROOT);
        return lower.startsWith("text/") && !lower.contains("charset=") ? type + "; charset=utf-8" : type;
    }
}
