import org.jspecify.annotations.NullMarked;

/** Runs a Neaf app on Jetty. */
@NullMarked
module dev.neaf.backend.jetty {
    requires dev.neaf;
    requires org.eclipse.jetty.alpn.java.server;
    requires org.eclipse.jetty.alpn.server;
    requires org.eclipse.jetty.http2.server;
    requires org.eclipse.jetty.server;
    requires org.eclipse.jetty.websocket.core.server;

    provides dev.neaf.spi.Engine with
            dev.neaf.backend.jetty.JettyEngine;
}
