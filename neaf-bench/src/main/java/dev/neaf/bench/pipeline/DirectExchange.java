package dev.neaf.bench.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.bench.work.Load;
import dev.neaf.spi.Exchange;
import dev.neaf.spi.SocketLink;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One request that can be sent again and again. All that it allocates is a fresh target, as a server would. */
final class DirectExchange implements Exchange {
    private static final List<String> HOST = List.of("localhost");
    private static final List<String> BODY_TYPE = List.of(Load.BODY_TYPE);

    private final String method;
    private final byte[] rawTarget;
    private final ByteBuffer body;
    private String target;
    private int status;
    private ByteBuffer written;

    DirectExchange(String method, String target, String body) {
        this.method = method;
        this.rawTarget = target.getBytes(ISO_8859_1);
        this.body = ByteBuffer.wrap(body.getBytes(UTF_8));
    }

    /** Sends the request, and returns the response's status. */
    int sendTo(Consumer<Exchange> app) {
        target = new String(rawTarget, ISO_8859_1);
        status = 0;
        app.accept(this);
        return status;
    }

    /** Returns the last response's body. */
    String text() {
        return UTF_8.decode(written).toString();
    }

    @Override
    public String method() {
        return method;
    }

    @Override
    public String target() {
        return target;
    }

    @Override
    public String version() {
        return "1.1";
    }

    @Override
    public boolean isSecure() {
        return false;
    }

    @Override
    public String peer() {
        return "127.0.0.1";
    }

    @Override
    public List<String> headers(String name) {
        if (name.equalsIgnoreCase("Host")) {
            return HOST;
        }
        return bodyLength() > 0 && name.equalsIgnoreCase("Content-Type") ? BODY_TYPE : List.of();
    }

    @Override
    public void forEachHeader(BiConsumer<String, String> visitor) {
        visitor.accept("Host", HOST.get(0));
        if (bodyLength() > 0) {
            visitor.accept("Content-Type", Load.BODY_TYPE);
        }
    }

    @Override
    public long bodyLength() {
        return body.capacity();
    }

    @Override
    public boolean mayBlock() {
        return true;
    }

    @Override
    public Executor workers() {
        return Runnable::run;
    }

    @Override
    public void read(Receiver receiver) {
        receiver.data(body.clear(), true);
    }

    @Override
    public void status(int status) {
        this.status = status;
    }

    @Override
    public void header(String name, String value) {}

    @Override
    public void write(ByteBuffer bytes, boolean last, Callback callback) {
        written = bytes;
        callback.done(null);
    }

    @Override
    public void abort() {
        status = 0;
    }

    @Override
    public void upgrade(SocketLink.Listener listener) {
        throw new UnsupportedOperationException("No benchmark opens a WebSocket");
    }
}
