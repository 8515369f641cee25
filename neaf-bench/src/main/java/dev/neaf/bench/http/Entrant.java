package dev.neaf.bench.http;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A framework, or none, on a server in one mode.
 *
 * @param inline whether handlers run on the I/O thread
 */
record Entrant(String framework, String server, boolean inline) {
    static final List<String> SERVERS = List.of("netty", "jetty", "undertow");
    static final Entrant JOOBY_INLINE = new Entrant("jooby", "netty", true);
    static final Entrant JOOBY_BLOCKING = new Entrant("jooby", "netty", false);
    static final Entrant VERTX = new Entrant("vertx", "netty", true);
    static final Entrant JAVALIN = new Entrant("javalin", "jetty", false);

    private static final String OWN_JAR = "neaf-bench\\.jar";

    /** Returns all, with those that are compared side by side. */
    static List<Entrant> all() {
        List<Entrant> all = new ArrayList<>();
        for (String server : SERVERS) {
            for (boolean inline : List.of(true, false)) {
                all.add(new Entrant("bare", server, inline));
                all.add(neaf(server, inline));
                for (Entrant peer : List.of(JOOBY_INLINE, JOOBY_BLOCKING, VERTX, JAVALIN)) {
                    if (peer.server.equals(server) && peer.inline == inline) {
                        all.add(peer);
                    }
                }
            }
        }
        return all;
    }

    static Entrant neaf(String server, boolean inline) {
        return new Entrant("neaf", server, inline);
    }

    Entrant bare() {
        return new Entrant("bare", server, inline);
    }

    String mode() {
        return inline ? "inline" : "blocking";
    }

    /** Returns a class path without the other frameworks and servers, whose jars would slow the start. */
    String classPath(List<String> jars) {
        String ofServer = switch (server) {
            case "netty" -> "io/netty/netty-(?!codec-(dns|socks|http3|classes)|resolver-dns|handler-proxy|tcn)";
            case "jetty" -> "org/eclipse/jetty/(jetty-(server|http|util|io|alpn)|http2|websocket/.*-core-)";
            default -> "io/undertow|org/jboss|org/wildfly|io/smallrye";
        };
        String ofFramework = switch (framework) {
            case "neaf" -> "neaf-(api|core|views|backend-" + server + ")|picocli|caffeine|commons-(io|file)";
            case "jooby" -> "io/jooby|typesafe|jakarta/inject";
            case "vertx" -> "io/vertx|io/netty|com/fasterxml";
            case "javalin" -> "io/javalin|org/eclipse/jetty/(?!http2)|jakarta|kotlin|ow2";
            default -> OWN_JAR;
        };
        Pattern kept = Pattern.compile(
                OWN_JAR + "|slf4j|tools/jackson|jackson-annotations|jmustache|" + ofServer + "|" + ofFramework);
        return jars.stream()
                .filter(entry -> kept.matcher(entry).find())
                .collect(Collectors.joining(File.pathSeparator));
    }

    @Override
    public String toString() {
        return framework + "-" + server + "-" + mode();
    }
}
