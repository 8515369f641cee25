package dev.neaf.backend.netty;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2EventAdapter;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2Settings;
import io.netty.handler.codec.http2.Http2Stream;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.util.concurrent.TimeUnit;

/** Turns the streams of an HTTP/2 connection into exchanges. */
final class Http2Streams extends Http2EventAdapter {
    /** Added to the connection's window, so that a few bodies that nobody reads yet do not hold up the others. */
    private static final int EXTRA_WINDOW = 1 << 20;

    final Connection connection;
    final Http2ConnectionHandler codec;
    final ChannelHandlerContext context;
    private final IntObjectMap<Http2Exchange> open = new IntObjectHashMap<>();
    private boolean greeted;
    private boolean flushing;

    private Http2Streams(ChannelPipeline pipeline, Connection connection, Http2Settings settings) {
        this.connection = connection;
        codec = new Http2ConnectionHandlerBuilder()
                .server(true)
                .initialSettings(settings)
                .gracefulShutdownTimeoutMillis(0)
                .frameListener(this)
                .build();
        context = pipeline.addLast(codec).context(codec);
    }

    static void install(ChannelPipeline pipeline, Connection connection, Http2Settings settings) {
        Http2Streams streams = new Http2Streams(pipeline, connection, settings);
        streams.codec.connection().addListener(streams);
        pipeline.addLast(streams.new Ending());
        connection.deadline().awaitRequest();
    }

    /** Flushes once for all that the streams write in this turn of the event loop. */
    void flushSoon() {
        if (!flushing) {
            flushing = true;
            connection.later(() -> {
                flushing = false;
                connection.channel().flush();
            });
        }
    }

    /** Forgets an exchange. What its client still sends is discarded. */
    void remove(int stream) {
        if (open.remove(stream) != null && open.isEmpty()) {
            connection.deadline().awaitRequest();
        }
    }

    /** Lets the client send as many bytes as were just read. */
    void consume(Http2Stream stream, int bytes) {
        try {
            if (codec.decoder().flowController().consumeBytes(stream, bytes)) {
                flushSoon();
            }
        } catch (Http2Exception e) {
            codec.onError(context, false, e);
        }
    }

    /** Resets a stream unless it has closed. */
    void reset(int stream, Http2Error error) {
        if (codec.connection().stream(stream) != null) {
            var unused = codec.resetStream(context, stream, error.code(), context.newPromise());
            flushSoon();
        }
    }

    /** Ends a stream that is answered, if by then its client is still sending. */
    void resetLater(int stream) {
        var unused = context.executor()
                .schedule(() -> reset(stream, Http2Error.NO_ERROR), Deadline.LINGER.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void onSettingsRead(ChannelHandlerContext ignored, Http2Settings settings) throws Http2Exception {
        if (!greeted) {
            greeted = true;
            codec.decoder()
                    .flowController()
                    .incrementWindowSize(codec.connection().connectionStream(), EXTRA_WINDOW);
        }
    }

    @Override
    public void onHeadersRead(
            ChannelHandlerContext ignored,
            int id,
            Http2Headers headers,
            int dependency,
            short weight,
            boolean exclusive,
            int padding,
            boolean last) {
        Http2Stream stream = codec.connection().stream(id);
        Http2Exchange exchange = open.get(id);
        if (exchange != null) {
            exchange.trailers();
        } else if (!stream.isHeadersSent()) {
            exchange = new Http2Exchange(this, stream, headers, last);
            open.put(id, exchange);
            connection.deadline().clear();
            exchange.begin();
        }
    }

    @Override
    public int onDataRead(ChannelHandlerContext ignored, int id, ByteBuf data, int padding, boolean last) {
        Http2Exchange exchange = open.get(id);
        if (exchange == null) {
            return data.readableBytes() + padding;
        }
        exchange.data(data, last);
        return padding;
    }

    @Override
    public void onStreamClosed(Http2Stream stream) {
        Http2Exchange exchange = open.get(stream.id());
        if (exchange != null) {
            // Not from inside the codec, which the app's callbacks may call again.
            connection.later(exchange::closed, stopped -> exchange.closed());
        }
    }

    /** Takes the events that the codec passes on. */
    private final class Ending extends ChannelInboundHandlerAdapter {
        @Override
        public void userEventTriggered(ChannelHandlerContext ignored, Object event) {
            if (event instanceof ChannelInputShutdownEvent) {
                // HTTP/2 cannot go on without the client's window updates, so here a half-close is a close.
                connection.drop();
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext ignored, Throwable cause) {
            connection.fail(cause);
        }
    }
}
