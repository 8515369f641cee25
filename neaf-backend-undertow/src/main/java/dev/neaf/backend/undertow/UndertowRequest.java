package dev.neaf.backend.undertow;

import dev.neaf.spi.Exchange;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.HeaderValues;
import io.undertow.util.Methods;
import io.undertow.util.Protocols;
import java.util.List;
import java.util.function.BiConsumer;

/** The part of an exchange that never changes, and that any thread may read: the request's line and headers. */
abstract class UndertowRequest implements Exchange {
    final HttpServerExchange request;
    private final String method;
    private final String target;
    private final long bodyLength;

    UndertowRequest(HttpServerExchange request, long bodyLength) {
        this.request = request;
        this.bodyLength = bodyLength;
        method = request.getRequestMethod().toString();
        String query = request.getQueryString();
        target = query.isEmpty() ? request.getRequestURI() : request.getRequestURI() + "?" + query;
        // Undertow compares methods without regard to case, and would frame the answer to "head" as one to HEAD.
        if ((request.getRequestMethod().equals(Methods.HEAD) && !method.equals("HEAD"))
                || (request.getRequestMethod().equals(Methods.CONNECT) && !method.equals("CONNECT"))) {
            request.setRequestMethod(Methods.POST);
        }
    }

    final boolean isHttp2() {
        return request.getProtocol().equals(Protocols.HTTP_2_0);
    }

    @Override
    public final String method() {
        return method;
    }

    @Override
    public final String target() {
        return target;
    }

    @Override
    public final String version() {
        return request.isHttp11() ? "1.1" : isHttp2() ? "2" : "1.0";
    }

    @Override
    public final boolean isSecure() {
        // The exchange's own answer goes by the scheme, which an HTTP/2 client chooses.
        return request.getConnection().getSslSessionInfo() != null;
    }

    @Override
    public final String peer() {
        return request.getSourceAddress().getAddress().getHostAddress();
    }

    @Override
    public final List<String> headers(String name) {
        HeaderValues lines = request.getRequestHeaders().get(name);
        return lines == null ? List.of() : lines.size() == 1 ? List.of(lines.getFirst()) : List.copyOf(lines);
    }

    @Override
    public final void forEachHeader(BiConsumer<String, String> visitor) {
        for (HeaderValues lines : request.getRequestHeaders()) {
            for (int i = 0; i < lines.size(); i++) {
                visitor.accept(lines.getHeaderName().toString(), lines.get(i));
            }
        }
    }

    @Override
    public final long bodyLength() {
        return bodyLength;
    }

    @Override
    public final boolean mayBlock() {
        return false;
    }
}
