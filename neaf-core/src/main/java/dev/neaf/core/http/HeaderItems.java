package dev.neaf.core.http;

import java.util.ArrayList;
import java.util.List;

/** Headers that are comma-separated lists whose items may hold quoted text. */
public final class HeaderItems {
    private HeaderItems() {}

    /**
     * Returns a line's items, the last first. Reading from that end keeps a client's stray quote from swallowing what
     * a proxy appended.
     */
    public static List<String> fromRight(String line) {
        List<String> items = new ArrayList<>();
        boolean quoted = false;
        int end = line.length();
        for (int at = end - 1; at >= -1; at--) {
            if (at < 0 || (line.charAt(at) == ',' && !quoted)) {
                String item = line.substring(at + 1, end).strip();
                if (!item.isEmpty()) {
                    items.add(item);
                }
                end = at;
            } else if (line.charAt(at) == '"') {
                // Inside quotes, any quote but the opening one has a backslash before it.
                quoted = !quoted || (at > 0 && line.charAt(at - 1) == '\\');
            }
        }
        return items;
    }
}
