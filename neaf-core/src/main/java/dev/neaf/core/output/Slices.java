package dev.neaf.core.output;

import dev.neaf.core.wire.Relay;
import dev.neaf.spi.Exchange;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Sends a large array a slice at a time, so that the time-out for a stalled write measures the client's progress. */
final class Slices implements Exchange.Callback {
    static final int SIZE = 64 * 1024;

    private final Relay relay = new Relay();
    private final Transmission transmission;
    private final byte[] bytes;
    private int sent;

    Slices(Transmission transmission, byte[] bytes) {
        this.transmission = transmission;
        this.bytes = bytes;
    }

    void send() {
        while (bytes.length - sent > SIZE) {
            ByteBuffer slice = ByteBuffer.wrap(bytes, sent, SIZE);
            sent += SIZE;
            transmission.moved(SIZE);
            transmission.wire().write(slice, false, this);
            if (!relay.arrive()) {
                return;
            }
        }
        transmission.wire().write(ByteBuffer.wrap(bytes, sent, bytes.length - sent), true, transmission);
    }

    @Override
    public void done(@Nullable Throwable failure) {
        if (failure != null) {
            transmission.done(failure);
        } else if (relay.arrive()) {
            send();
        }
    }
}
