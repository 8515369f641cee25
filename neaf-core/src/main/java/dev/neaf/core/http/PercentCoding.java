package dev.neaf.core.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.HttpError;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.function.IntPredicate;

/** Percent-encoding, as paths, queries, forms and cookies use it. */
public final class PercentCoding {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private PercentCoding() {}

    /** Encodes, as UTF-8, everything but letters, digits and {@code -._~}. */
    public static String encode(String text) {
        return encode(text, PercentCoding::isUnreserved);
    }

    /** Encodes, as UTF-8, everything but the ASCII characters to keep. */
    public static String encode(String text, IntPredicate keep) {
        StringBuilder out = new StringBuilder(text.length() + 8);
        for (byte b : text.getBytes(UTF_8)) {
            if (b >= 0 && keep.test(b)) {
                out.append((char) b);
            } else {
                HEX.toHexDigits(out.append('%'), b);
            }
        }
        return out.toString();
    }

    /** Returns whether a character needs no encoding anywhere in a URL. */
    public static boolean isUnreserved(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || "-._~".indexOf(c) >= 0;
    }

    /**
     * Decodes a range of raw bytes, held as Latin-1 characters, once.
     *
     * @param where names the input in the refusal, as in "the path"
     * @throws HttpError 400 for a broken escape, or for bytes that are not text in the charset
     */
    public static String decode(String raw, int from, int to, boolean plusIsSpace, Charset charset, String where) {
        if (isPlain(raw, from, to, plusIsSpace)) {
            return raw.substring(from, to);
        }
        ByteBuffer bytes = ByteBuffer.allocate(to - from);
        int at = from;
        while (at < to) {
            char c = raw.charAt(at++);
            if (c != '%') {
                bytes.put((byte) (c == '+' && plusIsSpace ? ' ' : c));
            } else if (at + 2 <= to
                    && HexFormat.isHexDigit(raw.charAt(at))
                    && HexFormat.isHexDigit(raw.charAt(at + 1))) {
                bytes.put((byte) HexFormat.fromHexDigits(raw, at, at + 2));
                at += 2;
            } else {
                throw new HttpError(400, "A % in " + where + " is not followed by two hex digits");
            }
        }
        try {
            return charset.newDecoder().decode(bytes.flip()).toString();
        } catch (CharacterCodingException e) {
            throw new HttpError(400, "The text in " + where + " is not valid " + charset.name(), e);
        }
    }

    private static boolean isPlain(String raw, int from, int to, boolean plusIsSpace) {
        for (int i = from; i < to; i++) {
            char c = raw.charAt(i);
            if (c == '%' || c >= 0x80 || (c == '+' && plusIsSpace)) {
                return false;
            }
        }
        return true;
    }
}
