package dev.neaf.backend.cgi;

import java.nio.ByteBuffer;

/** One FastCGI record (section 3.3 of the specification). Request 0 stands for the connection itself. */
record FastCgiRecord(int type, int request, ByteBuffer content) {
    static final int VERSION = 1;
    static final int HEADER_BYTES = 8;

    static final int BEGIN_REQUEST = 1;
    static final int ABORT_REQUEST = 2;
    static final int END_REQUEST = 3;
    static final int PARAMS = 4;
    static final int STDIN = 5;
    static final int STDOUT = 6;
    static final int GET_VALUES = 9;
    static final int GET_VALUES_RESULT = 10;
    static final int UNKNOWN_TYPE = 11;

    /** Returns the record's bytes, padded to a multiple of eight as the specification recommends. */
    ByteBuffer encode() {
        int length = content.remaining();
        int padding = -length & 7;
        return ByteBuffer.allocate(HEADER_BYTES + length + padding)
                .put((byte) VERSION)
                .put((byte) type)
                .putShort((short) request)
                .putShort((short) length)
                .put((byte) padding)
                .put((byte) 0)
                .put(content.duplicate())
                .rewind();
    }
}
