package dev.neaf.tck.services;

import dev.neaf.tck.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A Redis of the test's own, on loopback, that wants a password and keeps its data over a restart. */
final class Redis {
    private final Path folder;
    private final int port = Child.freePort();
    private Child process;

    Redis(Path parent) throws Exception {
        folder = Files.createDirectory(parent.resolve("redis"));
        start();
    }

    String url() {
        return "redis://:open%40sesame@127.0.0.1:" + port + "/1";
    }

    void start() throws Exception {
        process = Child.start(
                folder,
                Map.of(),
                List.of(
                        "redis-server",
                        "--bind",
                        "127.0.0.1",
                        "--port",
                        "" + port,
                        "--appendonly",
                        "yes",
                        "--requirepass",
                        "open@sesame"));
        process.await("Ready to accept connections");
    }

    void stop() {
        process.close();
    }
}
