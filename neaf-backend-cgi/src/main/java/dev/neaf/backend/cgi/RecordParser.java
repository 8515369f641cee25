package dev.neaf.backend.cgi;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Puts records together from bytes that arrive in any pieces. It holds one record at most. */
final class RecordParser {
    private final ByteBuffer header = ByteBuffer.allocate(FastCgiRecord.HEADER_BYTES);
    private @Nullable ByteBuffer contentAndPadding;

    /** Returns the next record, or null once the input is used up. */
    @Nullable
    FastCgiRecord next(ByteBuffer input) throws ProtocolException {
        fill(header, input);
        if (header.position() > 0 && header.get(0) != FastCgiRecord.VERSION) {
            throw new ProtocolException("Not FastCGI version 1");
        }
        if (header.hasRemaining()) {
            return null;
        }
        int length = header.getChar(4);
        if (contentAndPadding == null) {
            contentAndPadding = ByteBuffer.allocate(length + Byte.toUnsignedInt(header.get(6)));
        }
        fill(contentAndPadding, input);
        if (contentAndPadding.hasRemaining()) {
            return null;
        }
        var record = new FastCgiRecord(
                Byte.toUnsignedInt(header.get(1)), header.getChar(2), contentAndPadding.slice(0, length));
        header.clear();
        contentAndPadding = null;
        return record;
    }

    /** Returns whether a record has begun and not ended. */
    boolean isInRecord() {
        return header.position() > 0;
    }

    private static void fill(ByteBuffer target, ByteBuffer input) {
        int count = Math.min(target.remaining(), input.remaining());
        target.put(input.slice(input.position(), count));
        input.position(input.position() + count);
    }
}
