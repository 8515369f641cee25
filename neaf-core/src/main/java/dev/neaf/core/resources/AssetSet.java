package dev.neaf.core.resources;

import dev.neaf.Assets;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where some assets are, and their options.
 *
 * @param listing the template for folders, the empty name for the built-in one, or null if they are not listed
 * @param cacheTime zero for none
 */
public record AssetSet(
        Root root, boolean dotFiles, @Nullable String listing, Duration cacheTime, int buffer) implements Assets {
    /** The size from which a file is streamed, unless the app says otherwise. */
    public static final int USUAL_BUFFER = 64 * 1024;

    /** Where the files are. */
    public sealed interface Root {}

    /** A folder or file of a file system. */
    public record OnDisk(Path path) implements Root {}

    /** A resource folder or file beside a class. */
    public record InResources(Class<?> owner, String name) implements Root {}

    /** One file, with its media type or extension. */
    public record InMemory(Resource file, String type) implements Root {}

    /** Returns the assets at a root, without options. */
    public static AssetSet at(Root root) {
        return new AssetSet(root, false, null, Duration.ZERO, USUAL_BUFFER);
    }

    /** Returns one file in memory. The array is not copied. */
    public static AssetSet holding(byte[] content, String type) {
        return at(new InMemory(Resource.of("", content), type));
    }

    /** Returns what one of the factories of {@link Assets} made. */
    public static AssetSet behind(Assets assets) {
        if (assets instanceof AssetSet ours) {
            return ours;
        }
        throw new IllegalArgumentException("Make assets with Assets.of, Assets.resources or Assets.memory");
    }

    @Override
    public AssetSet allowDotFiles() {
        return new AssetSet(root, true, listing, cacheTime, buffer);
    }

    @Override
    public AssetSet listFolders() {
        return listFolders("");
    }

    @Override
    public AssetSet listFolders(String template) {
        return new AssetSet(root, dotFiles, template, cacheTime, buffer);
    }

    @Override
    public AssetSet cacheFor(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("A cache time cannot be negative, as " + time + " is");
        }
        return new AssetSet(root, dotFiles, listing, time, buffer);
    }

    @Override
    public AssetSet buffer(int bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("A buffer holds at least 1 byte, not " + bytes);
        }
        return new AssetSet(root, dotFiles, listing, cacheTime, bytes);
    }

    /** Returns where the files are, for messages and route listings. */
    @Override
    public String toString() {
        if (root instanceof OnDisk disk) {
            return disk.path.toAbsolutePath().normalize().toString();
        }
        return root instanceof InResources resources
                ? "the resource \"" + resources.name + "\" of " + resources.owner.getName()
                : "content in memory";
    }
}
