package dev.neaf.core.body;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.HttpError;
import dev.neaf.core.http.MediaType;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Turns a client's bytes into text, or refuses them. Nothing is ever replaced. */
final class Texts {
    private static final String ASCII_SAMPLE = "a=Z&%9+; \"\r\n";
    private static final int SAMPLE = 64;
    private static final int LONGEST_NAME = 40;

    private Texts() {}

    /** A byte-order mark. */
    record Mark(Charset charset, int length) {}

    static @Nullable Charset find(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    /** Returns a charset that a client named, or throws 415. */
    static Charset named(String name) {
        Charset charset = find(name);
        if (charset == null) {
            throw new HttpError(
                    415, "The charset \"" + name.substring(0, Math.min(name.length(), LONGEST_NAME)) + "\" is unknown");
        }
        return charset;
    }

    static @Nullable Charset declared(MediaType type) {
        String name = type.params().get("charset");
        return name == null || name.isEmpty() ? null : named(name);
    }

    static boolean extendsAscii(Charset charset) {
        return charset.equals(UTF_8) || new String(ASCII_SAMPLE.getBytes(US_ASCII), charset).equals(ASCII_SAMPLE);
    }

    /** Returns a charset in which a form's punctuation can be found, or throws 415. */
    static Charset forForm(Charset charset) {
        if (!extendsAscii(charset)) {
            throw new HttpError(415, "A form cannot be in " + charset.name() + "; send it in UTF-8");
        }
        return charset;
    }

    static @Nullable Mark mark(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return new Mark(UTF_8, 3);
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return startsWith(bytes, 0xFF, 0xFE, 0, 0)
                    ? new Mark(Charset.forName("UTF-32LE"), 4)
                    : new Mark(UTF_16LE, 2);
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return new Mark(UTF_16BE, 2);
        }
        return startsWith(bytes, 0, 0, 0xFE, 0xFF) ? new Mark(Charset.forName("UTF-32BE"), 4) : null;
    }

    /** Decodes a whole body or file by its byte-order mark, else its declared charset, else the fallback. */
    static String document(byte[] bytes, MediaType type, Charset fallback, String where) {
        Charset declared = declared(type);
        Mark mark = mark(bytes);
        if (mark != null) {
            return decode(bytes, mark.length(), bytes.length, mark.charset(), where);
        }
        Charset charset = declared == null ? fallback : declared;
        if (charset.equals(UTF_16)) {
            // The standard says big-endian, and .NET sends little-endian under this name.
            charset = zeros(bytes, 1) > zeros(bytes, 0) ? UTF_16LE : UTF_16BE;
        } else if (looksWide(bytes) && extendsAscii(charset)) {
            throw new HttpError(
                    400,
                    "The text in " + where + " looks like UTF-16 or UTF-32, not " + charset.name()
                            + "; declare its charset, or start it with a byte-order mark");
        }
        return decode(bytes, 0, bytes.length, charset, where);
    }

    /** Decodes a range, or throws 400. */
    static String decode(byte[] bytes, int from, int to, Charset charset, String where) {
        if (!charset.equals(UTF_8) || !isAscii(bytes, from, to)) {
            // Checked through a small buffer, since decoding into a whole one would triple the memory.
            CharsetDecoder decoder = charset.newDecoder();
            ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
            CharBuffer out = CharBuffer.allocate(Math.min(to - from + 4, 4096));
            CoderResult result;
            do {
                result = decoder.decode(in, out.clear(), true);
            } while (result.isOverflow());
            if (result.isError()) {
                throw new HttpError(
                        400,
                        "The text in " + where + " is not valid " + charset.name() + " at byte "
                                + (in.position() - from + 1));
            }
        }
        return new String(bytes, from, to - from, charset);
    }

    private static boolean isAscii(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] < 0) {
                return false;
            }
        }
        return true;
    }

    /** Latin letters in UTF-16 are valid UTF-8 too, with a zero byte beside each. */
    private static boolean looksWide(byte[] bytes) {
        int sample = Math.min(bytes.length, SAMPLE);
        if (sample < 4 || bytes.length % 2 != 0) {
            return false;
        }
        int zeros = zeros(bytes, 0) + zeros(bytes, 1);
        return zeros * 3 >= sample && zeros * 4 <= sample * 3;
    }

    /** Counts the zeros among every other byte at the start. */
    private static int zeros(byte[] bytes, int first) {
        int count = 0;
        for (int i = first; i < Math.min(bytes.length, SAMPLE); i += 2) {
            count += bytes[i] == 0 ? 1 : 0;
        }
        return count;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
