package dev.neaf.core.body;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.Body;
import dev.neaf.core.http.MediaType;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A file that is a range of its request's body. */
record SpooledUpload(Spool spool, long from, long size, String fileName, MediaType declared, Charset fallback)
        implements Body.Upload {
    @Override
    public Optional<String> type() {
        return declared.wellFormed();
    }

    @Override
    public byte[] bytes() {
        return spool.bytes(from, size);
    }

    @Override
    public String text() {
        return Texts.document(bytes(), declared, declared.isJson() ? UTF_8 : fallback, "the uploaded file");
    }

    @Override
    public InputStream stream() {
        return new BufferedInputStream(spool.stream(from, size));
    }

    @Override
    public void saveTo(Path file) {
        spool.requireSavable();
        try (OutputStream out = Files.newOutputStream(file)) {
            spool.stream(from, size).transferTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException("The upload could not be saved to " + file, e);
        }
    }

    @Override
    public String toString() {
        return "an upload of " + size + " bytes";
    }
}
