import org.jspecify.annotations.NullMarked;

/** Runs a Neaf app on Netty. */
@NullMarked
module dev.neaf.backend.netty {
    requires dev.neaf;
    requires io.netty.buffer;
    requires io.netty.codec;
    requires io.netty.codec.http;
    requires io.netty.codec.http2;
    requires io.netty.common;
    requires io.netty.handler;
    requires io.netty.transport;
    requires static io.netty.transport.classes.epoll;

    provides dev.neaf.spi.Engine with
            dev.neaf.backend.netty.NettyEngine;
}
