package dev.neaf.backend.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.ContinuationWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Netty's WebSocket frame parser, asked for one message at a time. */
final class MessageDecoder extends WebSocket13FrameDecoder {
    private static final int MAX_CONTROL_BYTES = 125;
    private static final int LAST_CLOSE_CODE = 4999;

    private final int maxBytes;
    private final List<Object> frames = new ArrayList<>(1);
    private @Nullable ByteArrayOutputStream fragments;
    private boolean text;

    MessageDecoder(int maxBytes) {
        super(WebSocketDecoderConfig.newBuilder()
                .maxFramePayloadLength(Math.max(maxBytes, MAX_CONTROL_BYTES))
                .closeOnProtocolViolation(false)
                .build());
        this.maxBytes = maxBytes;
    }

    /**
     * Returns a message as a String or byte array, a control frame to release, or null if more input is needed.
     *
     * @throws CorruptedWebSocketFrameException with the code to close with
     */
    @Nullable
    Object next(ChannelHandlerContext context, ByteBuf input) {
        while (true) {
            WebSocketFrame frame = nextFrame(context, input);
            if (frame instanceof CloseWebSocketFrame close && close.statusCode() >= 0) {
                check(close);
            }
            if (!(frame instanceof TextWebSocketFrame
                    || frame instanceof BinaryWebSocketFrame
                    || frame instanceof ContinuationWebSocketFrame)) {
                return frame;
            }
            byte[] bytes = ByteBufUtil.getBytes(frame.content());
            frame.release();
            if (fragments == null) {
                text = frame instanceof TextWebSocketFrame;
            }
            if (bytes.length > maxBytes - (fragments == null ? 0 : fragments.size())) {
                throw new CorruptedWebSocketFrameException(WebSocketCloseStatus.MESSAGE_TOO_BIG, "Message too big");
            }
            if (fragments == null && frame.isFinalFragment()) {
                return message(bytes);
            }
            ByteArrayOutputStream joined = fragments == null ? new ByteArrayOutputStream() : fragments;
            joined.writeBytes(bytes);
            fragments = frame.isFinalFragment() ? null : joined;
            if (frame.isFinalFragment()) {
                return message(joined.toByteArray());
            }
        }
    }

    private @Nullable WebSocketFrame nextFrame(ChannelHandlerContext context, ByteBuf input) {
        try {
            decode(context, input, frames);
        } catch (DecoderException e) {
            throw e;
        } catch (Exception e) {
            throw new DecoderException(e);
        }
        return frames.isEmpty() ? null : (WebSocketFrame) frames.remove(0);
    }

    /** Netty lets through a code past the last, and a reason that ends inside a character. */
    private static void check(CloseWebSocketFrame close) {
        try {
            if (close.statusCode() > LAST_CLOSE_CODE) {
                throw new CorruptedWebSocketFrameException(WebSocketCloseStatus.PROTOCOL_ERROR, "Unknown close code");
            }
            ByteBuf content = close.content();
            utf8(content.nioBuffer(content.readerIndex() + 2, content.readableBytes() - 2));
        } catch (CorruptedWebSocketFrameException e) {
            close.release();
            throw e;
        }
    }

    private Object message(byte[] bytes) {
        return text ? utf8(ByteBuffer.wrap(bytes)) : bytes;
    }

    private static String utf8(ByteBuffer bytes) {
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
        } catch (CharacterCodingException e) {
            throw new CorruptedWebSocketFrameException(WebSocketCloseStatus.INVALID_PAYLOAD_DATA, e);
        }
    }
}
