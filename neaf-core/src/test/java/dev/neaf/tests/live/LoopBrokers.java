package dev.neaf.tests.live;

import dev.neaf.spi.Broker;
import dev.neaf.spi.Setup;
import java.io.IOException;
import java.util.function.BiConsumer;

/** Opens {@code loop:} brokers, which put their URL before each message. */
public final class LoopBrokers implements Broker.Provider {
    @Override
    public boolean accepts(String url) {
        return url.startsWith("loop:");
    }

    @Override
    public Broker open(String url, Setup setup, BiConsumer<String, String> delivery) throws IOException {
        if (url.endsWith("down")) {
            throw new IOException("Nobody answers");
        }
        return (topic, message) -> delivery.accept(topic, url + " " + message);
    }
}
