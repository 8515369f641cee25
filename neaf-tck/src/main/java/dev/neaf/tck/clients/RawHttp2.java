package dev.neaf.tck.clients;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Just enough HTTP/2 by prior knowledge to send what the JDK's client cannot. It does not decode response headers. */
public final class RawHttp2 {
    /** What {@link #body} returns for a stream that was reset. */
    public static final String RESET = "<reset>";

    private static final int DATA = 0;
    private static final int HEADERS = 1;
    private static final int RST_STREAM = 3;
    private static final int SETTINGS = 4;
    private static final int GOAWAY = 7;
    private static final int END_STREAM = 1;
    private static final int END_HEADERS = 4;
    private static final int ACK = 1;

    private final RawClient client;

    /** Sends the preface on a connection. */
    public RawHttp2(RawClient client) throws IOException {
        this.client = client.send("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n");
        send(SETTINGS, 0, 0, new byte[0]);
    }

    /** Opens a stream. Further fields are names and values by turns. It claims the scheme https, which must not count. */
    public RawHttp2 request(int stream, boolean last, String method, String path, String... fields) throws IOException {
        List<String> all = new ArrayList<>(
                List.of(":method", method, ":scheme", "https", ":authority", "localhost:81", ":path", path));
        all.addAll(List.of(fields));
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        for (int i = 0; i < all.size(); i++) {
            if (i % 2 == 0) {
                block.write(0);
            }
            literal(all.get(i), block);
        }
        return send(HEADERS, END_HEADERS | (last ? END_STREAM : 0), stream, block.toByteArray());
    }

    /** Writes a string as RFC 7541 does without Huffman coding. */
    private static void literal(String text, ByteArrayOutputStream block) {
        block.write(Math.min(text.length(), 127));
        for (int rest = text.length() - 127; rest >= 0; rest = rest < 128 ? -1 : rest >> 7) {
            block.write(rest < 128 ? rest : (rest & 127) | 128);
        }
        block.writeBytes(text.getBytes(ISO_8859_1));
    }

    /** Sends a piece of a body. */
    public RawHttp2 data(int stream, boolean last, String text) throws IOException {
        return send(DATA, last ? END_STREAM : 0, stream, text.getBytes(UTF_8));
    }

    /** Resets a stream. */
    public void cancel(int stream) throws IOException {
        send(RST_STREAM, 0, stream, new byte[] {0, 0, 0, 8});
    }

    private RawHttp2 send(int type, int flags, int stream, byte[] payload) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(9 + payload.length);
        client.send(frame.putInt(payload.length << 8 | type)
                .put((byte) flags)
                .putInt(stream)
                .put(payload)
                .array());
        return this;
    }

    /** Reads to the end of a stream, skipping all others, and returns its data or {@link #RESET}. */
    public String body(int stream) throws IOException {
        StringBuilder body = new StringBuilder();
        while (true) {
            Frame frame = read();
            if (frame.stream != stream) {
                continue;
            }
            if (frame.type == RST_STREAM) {
                return RESET;
            }
            if (frame.type == DATA) {
                body.append(frame.payload);
            }
            if (frame.type <= HEADERS && (frame.flags & END_STREAM) != 0) {
                return body.toString();
            }
        }
    }

    /** Reads until the server says that it is going away, or does so. */
    public void awaitGoAway() throws IOException {
        boolean gone = false;
        while (!gone) {
            gone = client.isClosed() || read().type == GOAWAY;
        }
    }

    private Frame read() throws IOException {
        ByteBuffer head = ByteBuffer.wrap(client.readBytes(9));
        int start = head.getInt();
        Frame frame =
                new Frame(start & 0xff, head.get(), head.getInt(), new String(client.readBytes(start >>> 8), UTF_8));
        if (frame.type == SETTINGS && frame.flags != ACK) {
            send(SETTINGS, ACK, 0, new byte[0]);
        }
        return frame;
    }

    private record Frame(int type, int flags, int stream, String payload) {}
}
