package dev.neaf.tck.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.Stream;

/** WebSocket frames over a {@link RawClient}. It answers nothing by itself, not even pings. */
public final class RawWebSocket implements AutoCloseable {
    /** The opcode of a later fragment. */
    public static final int CONTINUATION = 0;

    /** The opcode of text. */
    public static final int TEXT = 1;

    /** The opcode of binary data. */
    public static final int BINARY = 2;

    /** The opcode of a close frame. */
    public static final int CLOSE = 8;

    /** The opcode of a ping. */
    public static final int PING = 9;

    /** The opcode of a pong. */
    public static final int PONG = 10;

    /** The {@code Sec-WebSocket-Accept} value that answers this class's handshake. */
    public static final String ACCEPT = "s3pPLMBiTxaQ9kYGzzhZRbK+xOo=";

    private static final byte[] MASK = {0x12, 0x34, 0x56, 0x78};

    private final RawClient client;
    private final RawResponse handshake;

    /** Takes over a connection whose handshake has been read. */
    public RawWebSocket(RawClient client, RawResponse handshake) {
        this.client = client;
        this.handshake = handshake;
    }

    /** Connects, sends a handshake with any further header lines, and reads the answer, whatever its status. */
    public static RawWebSocket open(int port, String target, String... headers) throws IOException {
        return open(RawClient.connect(port), target, headers);
    }

    /** As {@link #open(int, String, String...)}, on a connection that is already there. */
    public static RawWebSocket open(RawClient client, String target, String... headers) throws IOException {
        return new RawWebSocket(client, client.send(head(target, headers)).read());
    }

    /** Returns the text of a handshake. */
    public static String head(String target, String... headers) {
        Stream<String> handshake = Stream.of(
                "Upgrade: websocket",
                "Connection: Upgrade",
                "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==",
                "Sec-WebSocket-Version: 13");
        return RawClient.head(
                "GET " + target, Stream.concat(handshake, Stream.of(headers)).toArray(String[]::new));
    }

    /** Returns the bytes of one masked frame. */
    public static byte[] frame(int opcode, boolean last, byte[] payload) {
        int extra = payload.length < 126 ? 0 : payload.length < 65_536 ? 2 : 8;
        ByteBuffer frame = ByteBuffer.allocate(6 + extra + payload.length).put((byte) (opcode | (last ? 0x80 : 0)));
        switch (extra) {
            case 0 -> frame.put((byte) (0x80 | payload.length));
            case 2 -> frame.put((byte) (0x80 | 126)).putShort((short) payload.length);
            default -> frame.put((byte) (0x80 | 127)).putLong(payload.length);
        }
        frame.put(MASK);
        for (int i = 0; i < payload.length; i++) {
            frame.put((byte) (payload[i] ^ MASK[i % 4]));
        }
        return frame.array();
    }

    /** Returns the answer to the handshake. */
    public RawResponse handshake() {
        return handshake;
    }

    /** Returns the connection, to send broken frames, watch it close or reset it. */
    public RawClient client() {
        return client;
    }

    /** Sends one frame. */
    public RawWebSocket send(int opcode, boolean last, byte[] payload) throws IOException {
        client.send(frame(opcode, last, payload));
        return this;
    }

    /** Sends a text message in one frame. */
    public RawWebSocket sendText(String text) throws IOException {
        return send(TEXT, true, text.getBytes(UTF_8));
    }

    /** Sends a close frame. */
    public RawWebSocket sendClose(int code, String reason) throws IOException {
        byte[] text = reason.getBytes(UTF_8);
        return send(
                CLOSE,
                true,
                ByteBuffer.allocate(2 + text.length)
                        .putShort((short) code)
                        .put(text)
                        .array());
    }

    /** Reads one control frame, or one message with its fragments joined. */
    public Frame read() throws IOException {
        byte[] start = client.readBytes(2);
        int length = switch (start[1]) {
            case 126 -> Short.toUnsignedInt(ByteBuffer.wrap(client.readBytes(2)).getShort());
            case 127 -> Math.toIntExact(ByteBuffer.wrap(client.readBytes(8)).getLong());
            default -> start[1];
        };
        if (length < 0 || (start[0] & 0x70) != 0) {
            throw new IOException("The server masked a frame or set a reserved bit");
        }
        byte[] payload = client.readBytes(length);
        if ((start[0] & 0x80) == 0) {
            Frame rest = read();
            if (rest.opcode != CONTINUATION) {
                throw new IOException("Opcode " + rest.opcode + " came inside a fragmented message");
            }
            payload = ByteBuffer.allocate(length + rest.payload.length)
                    .put(payload)
                    .put(rest.payload)
                    .array();
        }
        return new Frame(start[0] & 0x0f, payload);
    }

    /** Closes the TCP connection, without a close frame. */
    @Override
    public void close() throws IOException {
        client.close();
    }

    /** A control frame or a whole message from the server. */
    public static final class Frame {
        private final int opcode;
        private final byte[] payload;

        private Frame(int opcode, byte[] payload) {
            this.opcode = opcode;
            this.payload = payload;
        }

        /** Returns the opcode. */
        public int opcode() {
            return opcode;
        }

        /** Returns the payload. */
        public byte[] payload() {
            return payload.clone();
        }

        /** Returns the payload as text; of a close frame, its reason. */
        public String text() {
            int from = opcode == CLOSE ? Math.min(2, payload.length) : 0;
            return new String(payload, from, payload.length - from, UTF_8);
        }

        /** Returns a close frame's code, 1005 if it has none, or -1 for any other frame. */
        public int closeCode() {
            if (opcode != CLOSE) {
                return -1;
            }
            return payload.length < 2
                    ? 1005
                    : Short.toUnsignedInt(ByteBuffer.wrap(payload).getShort());
        }
    }
}
