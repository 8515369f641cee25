package dev.neaf.core.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;

/** Compresses one body in memory, a piece at a time. Closing it frees native memory, and writes nothing. */
final class Encoder implements AutoCloseable {
    private static final int BUFFER = 2048;

    private final Sink sink = new Sink();
    private final Deflater deflater;
    private final DeflaterOutputStream stream;

    Encoder(Coding coding) throws IOException {
        if (coding.name().equals("gzip")) {
            Gzip gzip = new Gzip(sink);
            deflater = gzip.deflater();
            deflater.setLevel(coding.level());
            stream = gzip;
        } else {
            deflater = new Deflater(coding.level());
            stream = new DeflaterOutputStream(sink, deflater, BUFFER, true);
        }
    }

    static byte[] compress(Coding coding, byte[] bytes) {
        try (Encoder encoder = new Encoder(coding)) {
            encoder.stream.write(bytes);
            encoder.stream.finish();
            return encoder.sink.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the output so far, valid until the next call. With {@code flush} it decodes to all of the input. */
    ByteBuffer encode(byte[] bytes, int length, boolean flush, boolean last) throws IOException {
        stream.write(bytes, 0, length);
        if (last) {
            stream.finish();
        } else if (flush) {
            stream.flush();
        }
        return sink.take();
    }

    @Override
    public void close() {
        deflater.end();
    }

    private static final class Sink extends ByteArrayOutputStream {
        ByteBuffer take() {
            ByteBuffer bytes = ByteBuffer.wrap(buf, 0, count);
            reset();
            return bytes;
        }
    }

    /** Shows its deflater, so that the level can be set and the memory freed without finishing the stream. */
    private static final class Gzip extends GZIPOutputStream {
        Gzip(OutputStream out) throws IOException {
            super(out, BUFFER, true);
        }

        Deflater deflater() {
            return def;
        }
    }
}
