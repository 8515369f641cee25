package dev.neaf.backend.cgi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** FastCGI's name-value pairs (section 3.4 of the specification). */
final class Pairs {
    private static final int SHORT_LIMIT = 0x80;

    private Pairs() {}

    static List<Map.Entry<String, String>> parse(ByteBuffer bytes) throws ProtocolException {
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        while (bytes.hasRemaining()) {
            int nameLength = length(bytes);
            int valueLength = length(bytes);
            pairs.add(Map.entry(text(bytes, nameLength), text(bytes, valueLength)));
        }
        return pairs;
    }

    /** Encodes pairs whose names and values are all shorter than 128 bytes. */
    static ByteBuffer encodeShort(Map<String, String> pairs) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        pairs.forEach((name, value) -> {
            out.write(name.length());
            out.write(value.length());
            out.writeBytes((name + value).getBytes(ISO_8859_1));
        });
        return ByteBuffer.wrap(out.toByteArray());
    }

    private static int length(ByteBuffer bytes) throws ProtocolException {
        require(bytes, 1);
        if (Byte.toUnsignedInt(bytes.get(bytes.position())) < SHORT_LIMIT) {
            return bytes.get();
        }
        require(bytes, Integer.BYTES);
        return bytes.getInt() & Integer.MAX_VALUE;
    }

    private static String text(ByteBuffer bytes, int length) throws ProtocolException {
        require(bytes, length);
        byte[] text = new byte[length];
        bytes.get(text);
        return new String(text, ISO_8859_1);
    }

    private static void require(ByteBuffer bytes, int count) throws ProtocolException {
        if (bytes.remaining() < count) {
            throw new ProtocolException("A name-value pair is cut short");
        }
    }
}
