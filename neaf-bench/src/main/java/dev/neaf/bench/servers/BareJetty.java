package dev.neaf.bench.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Promise;

/** Jetty alone, through its core handler. */
final class BareJetty extends Handler.Abstract {
    private final Bare site;

    private BareJetty(boolean inline, Bare site) {
        super(inline ? InvocationType.NON_BLOCKING : InvocationType.BLOCKING);
        this.site = site;
    }

    static void start(boolean inline, int port, Bare site) throws Exception {
        Server server = new Server();
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
        connector.setHost(Serve.HOST);
        connector.setPort(port);
        server.addConnector(connector);
        // A server whose handlers may change counts as blocking.
        server.setDynamic(false);
        server.setHandler(new BareJetty(inline, site));
        server.start();
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        if (request.getLength() > 0) {
            Content.Source.asString(
                    request, UTF_8, Promise.from(body -> answer(request, body, response, callback), callback::failed));
        } else {
            answer(request, request.getHttpURI().getQuery(), response, callback);
        }
        return true;
    }

    private void answer(Request request, String params, Response response, Callback callback) {
        Bare.Answer answer = site.answer(request.getHttpURI().getPath(), params);
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, answer.type());
        response.write(true, ByteBuffer.wrap(answer.bytes()), callback);
    }
}
