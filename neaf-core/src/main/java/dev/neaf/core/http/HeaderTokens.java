package dev.neaf.core.http;

import java.util.ArrayList;
import java.util.List;

/** Headers that are comma-separated lists of plain words, such as {@code Connection} and {@code Cache-Control}. */
public final class HeaderTokens {
    private HeaderTokens() {}

    /** Returns the items on all lines, in order, without the spaces around them. */
    public static List<String> split(List<String> lines) {
        List<String> items = new ArrayList<>();
        for (String line : lines) {
            for (String item : line.split(",", -1)) {
                if (!item.isBlank()) {
                    items.add(item.strip());
                }
            }
        }
        return items;
    }

    /** Returns whether a word is among the items, ignoring case. */
    public static boolean contains(List<String> lines, String word) {
        for (String item : split(lines)) {
            if (item.equalsIgnoreCase(word)) {
                return true;
            }
        }
        return false;
    }
}
