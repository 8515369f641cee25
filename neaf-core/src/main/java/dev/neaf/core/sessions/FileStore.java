package dev.neaf.core.sessions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.HttpError;
import dev.neaf.SessionStore;
import dev.neaf.core.body.PrivateFiles;
import dev.neaf.core.logging.Logs;
import dev.neaf.core.setup.SetupError;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/**
 * Sessions in a folder, one file each: a line with the expiry in milliseconds, then the JSON. A file is named by the
 * hash of its id, so no token can name another path and file systems that ignore case are safe.
 */
final class FileStore implements SessionStore {
    static final String SUFFIX = ".session";
    static final String DRAFT_PREFIX = "neaf-draft-";

    private final Path folder;
    private final Object[] locks = new Object[64];
    private final Sweeper sweeper;

    private FileStore(Path folder) {
        this.folder = folder;
        Arrays.setAll(locks, unused -> new Object());
        sweeper = new Sweeper(folder, this::read);
    }

    /** Opens {@code file:FOLDER} or {@code file:///FOLDER}, making the folder if it is missing. */
    static SessionStore open(String url) {
        String name = url.substring("file:".length());
        if (name.isBlank()) {
            throw new SetupError("The setting sessions.store needs a folder, as in file:data/sessions");
        }
        try {
            return new FileStore(
                    PrivateFiles.writableFolder(name.startsWith("//") ? Path.of(URI.create(url)) : Path.of(name)));
        } catch (IOException | IllegalArgumentException e) {
            throw new SetupError("The setting sessions.store must name a folder that this user can write: " + e, e);
        }
    }

    @Override
    public Optional<String> load(String token) {
        try {
            return read(file(token));
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    @Override
    public String save(String id, String json, Instant expires) {
        Path file = file(id);
        try {
            synchronized (lock(file)) {
                write(file, json, expires, () -> true);
            }
        } catch (IOException e) {
            throw unavailable(e);
        }
        return id;
    }

    @Override
    public Optional<String> replace(String token, String expected, String id, String json, Instant expires) {
        Path file = file(token);
        try {
            synchronized (lock(file)) {
                boolean written = write(file, json, expires, () -> read(file).equals(Optional.of(expected)));
                return written ? Optional.of(token) : Optional.empty();
            }
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    @Override
    public void delete(String token) {
        Path file = file(token);
        try {
            synchronized (lock(file)) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    @Override
    public void close() {
        sweeper.finish();
    }

    /** Returns a live session, and deletes an expired or corrupt one. */
    private Optional<String> read(Path file) throws IOException {
        synchronized (lock(file)) {
            try {
                String content = Files.readString(file);
                int lineEnd = content.indexOf('\n');
                if (Long.parseLong(content.substring(0, Math.max(lineEnd, 0))) > System.currentTimeMillis()) {
                    return Optional.of(content.substring(lineEnd + 1));
                }
            } catch (NoSuchFileException e) {
                return Optional.empty();
            } catch (CharacterCodingException | NumberFormatException e) {
                Logs.of(FileStore.class).warn("The session file {} is corrupt and reads as none", file);
            }
            Files.deleteIfExists(file);
            return Optional.empty();
        }
    }

    /**
     * Writes a draft and renames it, so that the file is always whole. The condition is asked just before the
     * renaming, which leaves other processes, that do not share the locks, the shortest time to interfere.
     */
    private boolean write(Path file, String json, Instant expires, Condition condition) throws IOException {
        sweeper.startIfDue();
        Path draft = Files.createTempFile(folder, DRAFT_PREFIX, ".tmp");
        try {
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write((expires.toEpochMilli() + "\n" + json).getBytes(UTF_8));
                out.getFD().sync();
            }
            if (!condition.holds()) {
                return false;
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private Path file(String token) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
            return folder.resolve(HexFormat.of().formatHex(hash) + SUFFIX);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    private Object lock(Path file) {
        return locks[Math.floorMod(file.hashCode(), locks.length)];
    }

    private static HttpError unavailable(IOException cause) {
        return new HttpError(503, "The session store is unavailable", cause);
    }

    private interface Condition {
        boolean holds() throws IOException;
    }
}
