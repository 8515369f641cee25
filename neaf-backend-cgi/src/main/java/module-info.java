import org.jspecify.annotations.NullMarked;

/** Runs a Neaf app as a CGI program or a FastCGI server. */
@NullMarked
module dev.neaf.backend.cgi {
    requires dev.neaf;

    provides dev.neaf.spi.Engine with
            dev.neaf.backend.cgi.CgiEngine,
            dev.neaf.backend.cgi.FastCgiEngine;
}
