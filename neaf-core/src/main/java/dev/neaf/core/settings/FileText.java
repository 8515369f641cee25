package dev.neaf.core.settings;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/** Decodes a config file however an editor saved it. */
final class FileText {
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private FileText() {}

    /**
     * Returns the text without a byte-order mark, and with line feeds for line ends.
     *
     * @throws IllegalArgumentException if it is not Unicode; a code page is never guessed
     */
    static String decode(byte[] bytes) {
        Charset charset = charset(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        boolean failed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), out, true).isError();
        String text = out.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        if (failed) {
            long line = text.chars().filter(c -> c == '\n').count() + 1;
            throw new IllegalArgumentException("line " + line + " is not " + charset + ". Save the file as UTF-8");
        }
        int start = 0;
        while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        return text.substring(start);
    }

    // Without a mark, the zero bytes of the first character, which is ASCII in every format, show the encoding.
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        int first = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (first == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (first == 0xFEFF || bytes[0] == 0) {
            return UTF_16BE;
        }
        if (first == 0xFFFE || bytes[1] == 0) {
            return bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        return UTF_8;
    }
}
