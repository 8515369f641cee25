package dev.neaf.core.http;

/**
 * Entity tags under compression. A compressed response needs a tag of its own, so its coding is appended; the mark is
 * taken off again in conditional headers, so that apps and static files only ever see their own tags.
 */
public final class EntityTags {
    private EntityTags() {}

    /** Returns a quoted tag marked with {@code gzip} or {@code deflate}. */
    public static String withCoding(String tag, String coding) {
        return tag.endsWith("\"") ? tag.substring(0, tag.length() - 1) + "--" + coding + "\"" : tag;
    }

    /** Returns a list of tags without those marks. */
    public static String withoutCodings(String tags) {
        return tags.replace("--gzip\"", "\"").replace("--deflate\"", "\"");
    }
}
