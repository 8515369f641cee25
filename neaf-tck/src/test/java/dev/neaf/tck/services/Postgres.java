package dev.neaf.tck.services;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.tck.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A PostgreSQL of the test's own, on loopback. */
final class Postgres {
    private static final Path DEBIAN = Path.of("/usr/lib/postgresql");
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path folder;
    private final int port = Child.freePort();

    Postgres(Path parent) throws Exception {
        folder = Files.createDirectory(parent.resolve("postgres"));
        if (ROOT) {
            Files.setPosixFilePermissions(parent, PosixFilePermissions.fromString("rwx--x--x"));
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        run("initdb", "-D", "data", "-U", "neaf", "-A", "trust", "-E", "UTF8", "--locale=C.UTF-8", "--no-sync");
        start();
    }

    String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=neaf";
    }

    void start() throws Exception {
        run("pg_ctl", "start", "-D", "data", "-l", "log", "-w", "-o", "-h 127.0.0.1 -k '' -p " + port);
    }

    void stop() throws Exception {
        if (Files.exists(folder.resolve("data/postmaster.pid"))) {
            run("pg_ctl", "stop", "-D", "data", "-m", "fast", "-w");
        }
    }

    private void run(String program, String... arguments) throws Exception {
        // PostgreSQL refuses to run as root.
        List<String> command = new ArrayList<>(ROOT ? List.of("runuser", "-u", "postgres", "--") : List.of());
        command.add(locate(program));
        command.addAll(List.of(arguments));
        try (Child child = Child.start(folder, Map.of(), command)) {
            assertThat(child.exitStatus()).as(child.output()).isZero();
        }
    }

    /** Debian keeps the server's programs off the PATH. */
    private static String locate(String program) throws IOException {
        if (!Files.isDirectory(DEBIAN)) {
            return program;
        }
        try (Stream<Path> versions = Files.list(DEBIAN)) {
            return versions.map(version -> version.resolve("bin").resolve(program))
                    .filter(Files::isExecutable)
                    .map(Path::toString)
                    .findFirst()
                    .orElse(program);
        }
    }
}
