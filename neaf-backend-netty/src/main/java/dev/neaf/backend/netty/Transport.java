package dev.neaf.backend.netty;

import io.netty.channel.ChannelFactory;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;

/** How sockets are polled. */
record Transport(IoHandlerFactory handlers, ChannelFactory<ServerChannel> listeners) {
    /** Returns epoll if the app has added it and it loads here, and else NIO. */
    static Transport best() {
        return hasEpoll()
                ? new Transport(EpollIoHandler.newFactory(), () -> new EpollServerSocketChannel())
                : new Transport(NioIoHandler.newFactory(), NioServerSocketChannel::new);
    }

    private static boolean hasEpoll() {
        try {
            return Epoll.isAvailable();
        } catch (NoClassDefFoundError absent) {
            return false;
        }
    }
}
