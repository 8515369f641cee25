package dev.neaf.core.sessions;

import dev.neaf.core.logging.Logs;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Clears a session folder of expired files, and of drafts that a killed process left. Writes start it, since only they
 * add files. A marker file holds the time of the last sweep, so that short-lived processes do not each make one.
 */
final class Sweeper {
    private static final long INTERVAL = Duration.ofMinutes(10).toMillis();
    private static final int HASH_LENGTH = 64;

    private final Path folder;
    private final Path marker;
    private final Inspector inspector;
    private @Nullable Thread thread;

    /** Reads a session file, and deletes it if it is dead. */
    interface Inspector {
        void inspect(Path file) throws IOException;
    }

    Sweeper(Path folder, Inspector inspector) {
        this.folder = folder;
        this.inspector = inspector;
        marker = folder.resolve(".swept");
    }

    synchronized void startIfDue() throws IOException {
        if ((thread != null && thread.isAlive()) || (Files.exists(marker) && !isOld(marker))) {
            return;
        }
        Files.write(marker, new byte[0]);
        Files.setLastModifiedTime(marker, FileTime.fromMillis(System.currentTimeMillis()));
        thread = new Thread(this::sweep, "neaf-session-sweeper");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for a running sweep. */
    void finish() {
        Thread running;
        synchronized (this) {
            running = thread;
        }
        try {
            if (running != null) {
                running.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sweep() {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            files.forEach(this::visit);
        } catch (IOException | DirectoryIteratorException e) {
            Logs.of(Sweeper.class).warn("The session folder {} could not be swept", folder, e);
        }
    }

    private void visit(Path file) {
        String name = file.getFileName().toString();
        try {
            if (name.endsWith(FileStore.SUFFIX) && name.length() == HASH_LENGTH + FileStore.SUFFIX.length()) {
                inspector.inspect(file);
            } else if (name.startsWith(FileStore.DRAFT_PREFIX) && isOld(file)) {
                Files.deleteIfExists(file);
            }
        } catch (NoSuchFileException ignored) {
            // A draft that was renamed meanwhile.
        } catch (IOException e) {
            Logs.of(Sweeper.class).warn("The session file {} could not be swept", file, e);
        }
    }

    private static boolean isOld(Path file) throws IOException {
        return System.currentTimeMillis() - Files.getLastModifiedTime(file).toMillis() > INTERVAL;
    }
}
