package dev.neaf.backend.undertow;

import io.undertow.conduits.ReadDataStreamSourceConduit;
import io.undertow.server.Connectors;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.protocol.http.HttpServerConnection;
import io.undertow.util.ImmediatePooledByteBuffer;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.xnio.channels.StreamSinkChannel;
import org.xnio.conduits.AbstractStreamSourceConduit;
import org.xnio.conduits.ConduitReadableByteChannel;
import org.xnio.conduits.Conduits;
import org.xnio.conduits.StreamSourceConduit;

/**
 * Decodes a chunked body in place of Undertow, which takes a size that is no number for zero. A broken body would then
 * pass for a whole one, and its rest for the next request.
 */
final class StrictChunks extends AbstractStreamSourceConduit<StreamSourceConduit> {
    /** The most that may come between two chunks' data, or after the last. */
    private static final int MAX_FRAMING_BYTES = 8 << 10;

    // The grammar of RFC 9112, section 7.1. Possessive repeats take no stack.
    private static final String TOKEN = "[-!#$%&'*+.^_`|~0-9A-Za-z]++";
    private static final String QUOTED = "\"(?:[^\"\\\\]|\\\\.)*+\"";
    private static final Pattern EXTENSIONS = Pattern.compile(
            "(?:[ \t]*+;[ \t]*+" + TOKEN + "(?:[ \t]*+=[ \t]*+(?:" + TOKEN + "|" + QUOTED + "))?+)++", Pattern.DOTALL);
    private static final Pattern FIELD = Pattern.compile(TOKEN + ":.*", Pattern.DOTALL);

    private enum State {
        FIRST_DIGIT,
        SIZE,
        EXTENSION,
        SIZE_LF,
        DATA,
        DATA_CR,
        DATA_LF,
        TRAILER_START,
        TRAILER,
        TRAILER_LF,
        LAST_LF,
        DONE,
        BROKEN
    }

    private final HttpServerExchange request;
    private final HttpServerConnection connection;
    private final StringBuilder line = new StringBuilder();
    private State state = State.FIRST_DIGIT;
    private long size;
    private int framingBytes;

    private StrictChunks(HttpServerExchange request, HttpServerConnection connection) {
        super(new ReadDataStreamSourceConduit(connection.getOriginalSourceConduit(), connection));
        this.request = request;
        this.connection = connection;
    }

    static void install(HttpServerExchange request, HttpServerConnection connection) {
        connection.getChannel().getSourceChannel().setConduit(new StrictChunks(request, connection));
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        int start = target.position();
        while (target.position() == start && state != State.DONE) {
            if (state == State.BROKEN) {
                throw new IOException("The chunked body is malformed");
            }
            int count = next.read(target);
            if (count < 0) {
                throw new EOFException("The chunked body was cut short");
            }
            if (count == 0) {
                return 0;
            }
            ByteBuffer raw = target.slice(start, count);
            decode(raw, target.position(start));
            if (state == State.DONE) {
                if (raw.hasRemaining()) {
                    ByteBuffer following =
                            ByteBuffer.allocate(raw.remaining()).put(raw).flip();
                    connection.ungetRequestBytes(new ImmediatePooledByteBuffer(following));
                }
                Connectors.terminateRequest(request);
            }
        }
        return target.position() == start ? -1 : target.position() - start;
    }

    /** The buffers share memory, and data only ever moves towards the start. A fault is thrown by the next read. */
    private void decode(ByteBuffer raw, ByteBuffer data) {
        while (raw.hasRemaining() && state != State.DONE && state != State.BROKEN) {
            if (state == State.DATA) {
                int count = (int) Math.min(size, raw.remaining());
                data.put(data.position(), raw, raw.position(), count).position(data.position() + count);
                raw.position(raw.position() + count);
                size -= count;
                framingBytes = 0;
                state = size == 0 ? State.DATA_CR : State.DATA;
            } else {
                state = ++framingBytes > MAX_FRAMING_BYTES ? State.BROKEN : after(raw.get() & 0xff);
            }
        }
    }

    private State after(int b) {
        return switch (state) {
            case FIRST_DIGIT -> digit(b);
            case SIZE -> b == '\r' ? State.SIZE_LF : HexFormat.isHexDigit(b) ? digit(b) : text(b, State.EXTENSION);
            case EXTENSION -> b == '\r' ? endLine(EXTENSIONS, State.SIZE_LF) : text(b, State.EXTENSION);
            case SIZE_LF -> expect(b, '\n', size == 0 ? State.TRAILER_START : State.DATA);
            case DATA_CR -> expect(b, '\r', State.DATA_LF);
            case DATA_LF -> expect(b, '\n', State.FIRST_DIGIT);
            case TRAILER_START -> b == '\r' ? State.LAST_LF : text(b, State.TRAILER);
            case TRAILER -> b == '\r' ? endLine(FIELD, State.TRAILER_LF) : text(b, State.TRAILER);
            case TRAILER_LF -> expect(b, '\n', State.TRAILER_START);
            case LAST_LF -> expect(b, '\n', State.DONE);
            case DATA, DONE, BROKEN -> state;
        };
    }

    private State digit(int b) {
        if (!HexFormat.isHexDigit(b) || size > Long.MAX_VALUE >> 4) {
            return State.BROKEN;
        }
        size = (size << 4) + HexFormat.fromHexDigit(b);
        return State.SIZE;
    }

    private State text(int b, State then) {
        line.append((char) b);
        return b >= ' ' || b == '\t' ? then : State.BROKEN;
    }

    private State endLine(Pattern grammar, State then) {
        boolean fits = grammar.matcher(line).matches();
        line.setLength(0);
        return fits ? then : State.BROKEN;
    }

    private static State expect(int b, char wanted, State then) {
        return b == wanted ? then : State.BROKEN;
    }

    @Override
    public long read(ByteBuffer[] targets, int offset, int length) throws IOException {
        for (int i = offset; i < offset + length; i++) {
            if (targets[i].hasRemaining()) {
                return read(targets[i]);
            }
        }
        return 0;
    }

    @Override
    public long transferTo(long position, long count, FileChannel target) throws IOException {
        return target.transferFrom(new ConduitReadableByteChannel(this), position, count);
    }

    @Override
    public long transferTo(long count, ByteBuffer through, StreamSinkChannel target) throws IOException {
        return Conduits.transfer(this, count, through, target);
    }
}
