package dev.neaf.backend.netty;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.EXPECTATION_FAILED;
import static io.netty.handler.codec.http.HttpResponseStatus.HTTP_VERSION_NOT_SUPPORTED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_IMPLEMENTED;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_HEADER_FIELDS_TOO_LARGE;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_URI_TOO_LONG;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.netty.util.AsciiString;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Netty's HTTP/1 parser, asked for one part at a time, with the checks that it leaves to its caller. */
final class RequestDecoder extends HttpRequestDecoder {
    private static final int MAX_PIECE = 64 * 1024;

    private final List<Object> parts = new ArrayList<>(2);
    private boolean bodiless;
    private int hosts;
    private int lengths;
    private int codings;

    RequestDecoder(int maxHeadBytes) {
        super(new HttpDecoderConfig()
                .setMaxInitialLineLength(maxHeadBytes)
                .setMaxHeaderSize(maxHeadBytes)
                .setMaxChunkSize(MAX_PIECE)
                .setStrictLineParsing(true)
                .setUseRfc9112TransferEncoding(true));
    }

    /** Returns whether text is free of blanks and control characters, as a target must be, and is not empty. */
    static boolean isTarget(CharSequence text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c <= ' ' || c == 0x7F) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Returns a request's head or a piece of its body, or null if more input is needed. */
    @Nullable
    HttpObject next(ByteBuf input) {
        int before = -1;
        while (parts.isEmpty() && input.isReadable() && input.readerIndex() != before) {
            before = input.readerIndex();
            try {
                decode(null, input, parts);
            } catch (Exception e) {
                throw new DecoderException(e);
            }
        }
        if (parts.isEmpty()) {
            return null;
        }
        // A second part holds no buffer: it is the ending after a head, or a fault after a chunk, which is kept.
        HttpObject part = (HttpObject) parts.remove(0);
        if (part instanceof HttpRequest) {
            bodiless = !parts.isEmpty();
            parts.clear();
        }
        return part;
    }

    /** Returns whether the head just returned is the whole request. */
    boolean isBodiless() {
        return bodiless;
    }

    /** Returns the status that the head just returned must be refused with, if any. */
    @Nullable
    HttpResponseStatus refusal(HttpRequest request) {
        Throwable fault = request.decoderResult().cause();
        if (fault != null) {
            return fault instanceof TooLongHttpLineException
                    ? REQUEST_URI_TOO_LONG
                    : fault instanceof TooLongHttpHeaderException ? REQUEST_HEADER_FIELDS_TOO_LARGE : BAD_REQUEST;
        }
        boolean modern = request.protocolVersion().equals(HttpVersion.HTTP_1_1);
        if (!modern && !request.protocolVersion().equals(HttpVersion.HTTP_1_0)) {
            return HTTP_VERSION_NOT_SUPPORTED;
        }
        // Netty takes the first of HTTP/1.0's lengths, and gives a draft WebSocket handshake a body unannounced.
        boolean ambiguous = lengths > 1 || (!bodiless && lengths + codings == 0);
        if (ambiguous || hosts > 1 || (modern && hosts == 0) || !isTarget(request.uri())) {
            return BAD_REQUEST;
        }
        HttpHeaders headers = request.headers();
        if (codings > 1
                || (codings == 1
                        && !headers.contains(HttpHeaderNames.TRANSFER_ENCODING, HttpHeaderValues.CHUNKED, true))) {
            return NOT_IMPLEMENTED;
        }
        String expectation = headers.get(HttpHeaderNames.EXPECT, "");
        return modern && !expectation.isEmpty() && !HttpHeaderValues.CONTINUE.contentEqualsIgnoreCase(expectation)
                ? EXPECTATION_FAILED
                : null;
    }

    @Override
    protected HttpMessage createMessage(String[] line) throws Exception {
        hosts = 0;
        lengths = 0;
        codings = 0;
        return super.createMessage(line);
    }

    @Override
    protected AsciiString splitHeaderName(byte[] line, int start, int length) {
        AsciiString name = super.splitHeaderName(line, start, length);
        if (HttpHeaderNames.HOST.contentEqualsIgnoreCase(name)) {
            hosts++;
        } else if (HttpHeaderNames.CONTENT_LENGTH.contentEqualsIgnoreCase(name)) {
            lengths++;
        } else if (HttpHeaderNames.TRANSFER_ENCODING.contentEqualsIgnoreCase(name)) {
            codings++;
        }
        return name;
    }
}
