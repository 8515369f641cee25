import org.jspecify.annotations.NullMarked;

/** Runs a Neaf app on Undertow. */
@NullMarked
module dev.neaf.backend.undertow {
    requires dev.neaf;
    requires undertow.core;
    requires xnio.api;

    // Undertow and XNIO need these, and as automatic modules cannot say so.
    requires java.management;
    requires java.naming;
    requires java.security.sasl;
    requires jdk.unsupported;
    requires org.jboss.logging;
    requires org.jboss.threads;
    requires org.slf4j;
    requires org.wildfly.common;

    provides dev.neaf.spi.Engine with
            dev.neaf.backend.undertow.UndertowEngine;
}
