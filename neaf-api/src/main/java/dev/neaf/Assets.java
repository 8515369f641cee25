package dev.neaf;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Files that ship with an app, as static content or templates, and how to serve them. Nothing outside the given root
 * is ever read, by any spelling or symbolic link. Immutable: each option returns a copy.
 */
public final class Assets {
    private final Object root;
    private final @Nullable String detail;
    private final boolean dotFiles;
    private final @Nullable String listing;
    private final Duration cacheTime;
    private final int buffer;

    private Assets(
            Object root,
            @Nullable String detail,
            boolean dotFiles,
            @Nullable String listing,
            Duration cacheTime,
            int buffer) {
        this.root = root;
        this.detail = detail;
        this.dotFiles = dotFiles;
        this.listing = listing;
        this.cacheTime = cacheTime;
        this.buffer = buffer;
    }

    /** Returns a folder, or one file, on disk. It must exist at start-up. */
    public static Assets of(Path path) {
        return at(path, null);
    }

    /** Returns a resource folder or file, named from the root of the module or class path that holds {@code owner}. */
    public static Assets resources(Class<?> owner, String name) {
        return at(owner, name);
    }

    /** Returns one file held in memory, of a media type or of the type that an extension such as {@code png} stands for. */
    public static Assets memory(byte[] content, String type) {
        return at(content.clone(), type);
    }

    private static Assets at(Object root, @Nullable String detail) {
        return new Assets(root, detail, false, null, Duration.ZERO, 64 * 1024);
    }

    /** Also serves names that start with a dot, which otherwise give 404. */
    public Assets withDotFiles() {
        return new Assets(root, detail, true, listing, cacheTime, buffer);
    }

    /** Lists a folder that has no {@code index.html}, which otherwise gives 404. */
    public Assets withListing() {
        return withListing("");
    }

    /** Lists such a folder through a template, which gets {@code path}, {@code parent} and {@code entries}. */
    public Assets withListing(String template) {
        return new Assets(root, detail, dotFiles, template, cacheTime, buffer);
    }

    /** Lets clients keep files for this long, and keeps those that fit the buffer in memory for as long. */
    public Assets cacheFor(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("A cache time cannot be negative, as " + time + " is");
        }
        return new Assets(root, detail, dotFiles, listing, time, buffer);
    }

    /** Sets the size from which a file is streamed rather than read whole; 64 KiB by default. */
    public Assets buffer(int bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("A buffer holds at least 1 byte, not " + bytes);
        }
        return new Assets(root, detail, dotFiles, listing, cacheTime, bytes);
    }

    /** Returns the buffer size. */
    public int buffer() {
        return buffer;
    }

    /** Returns what the factory was given first: a {@link Path}, a {@link Class}, or a copy of the bytes. */
    public Object root() {
        return root instanceof byte[] bytes ? bytes.clone() : root;
    }

    /** Returns what the factory was given second: the resource name, or the type. */
    public Optional<String> detail() {
        return Optional.ofNullable(detail);
    }

    /** Returns whether dot files are served. */
    public boolean dotFiles() {
        return dotFiles;
    }

    /** Returns the listing's template, the empty name for the built-in one, or nothing if folders are not listed. */
    public Optional<String> listing() {
        return Optional.ofNullable(listing);
    }

    /** Returns the cache time, zero for none. */
    public Duration cacheTime() {
        return cacheTime;
    }
}
