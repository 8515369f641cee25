import org.jspecify.annotations.NullMarked;

/** The contracts that engines and session stores pass, and the reference app. */
@NullMarked
module dev.neaf.tck {
    requires transitive dev.neaf;
    requires java.net.http;
    requires transitive org.junit.jupiter.api;

    exports dev.neaf.tck;

    opens dev.neaf.tck to
            org.junit.platform.commons;

    uses dev.neaf.spi.Engine;
    uses dev.neaf.spi.JsonCodec.Provider;
}
