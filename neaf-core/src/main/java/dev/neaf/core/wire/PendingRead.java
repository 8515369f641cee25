package dev.neaf.core.wire;

import dev.neaf.spi.Exchange;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeoutException;

/** A read that fails when the client stalls. */
final class PendingRead extends Pending implements Exchange.Receiver {
    private final Exchange.Receiver receiver;

    PendingRead(Watchdog watchdog, Exchange.Receiver receiver) {
        super(watchdog);
        this.receiver = receiver;
    }

    @Override
    public void data(ByteBuffer bytes, boolean last) {
        if (end()) {
            receiver.data(bytes, last);
        }
    }

    @Override
    public void failed(Throwable failure) {
        if (end()) {
            receiver.failed(failure);
        }
    }

    @Override
    void expire(TimeoutException timeout) {
        failed(timeout);
    }
}
