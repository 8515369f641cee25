package dev.neaf.core.http;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A response's header lines, in order. Names ignore case, and nothing gets in that could start another line. */
public final class HeaderList {
    private String[] cells;
    private int used;

    /** Creates an empty list. */
    public HeaderList() {
        this(new String[8], 0);
    }

    private HeaderList(String[] cells, int used) {
        this.cells = cells;
        this.used = used;
    }

    /** Returns whether text is an HTTP token, as methods and the names of headers and cookies are. */
    public static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!PercentCoding.isUnreserved(c) && "!#$%&'*+^`|".indexOf(c) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Adds a line from the app, throwing {@link IllegalArgumentException} if it cannot be sent as it is. */
    public void add(String name, String value) {
        addTrusted(name, checked(name, value));
    }

    /** Replaces a header with one line, checked as by {@link #add}. */
    public void set(String name, String value) {
        String checked = checked(name, value);
        remove(name);
        addTrusted(name, checked);
    }

    /** Adds a line that Neaf made itself, unchecked. */
    public void addTrusted(String name, String value) {
        if (used == cells.length) {
            cells = Arrays.copyOf(cells, used * 2 + 2);
        }
        cells[used++] = name;
        cells[used++] = value;
    }

    /** Adds a request header's name to {@code Vary}, unless it is there. */
    public void vary(String requestHeader) {
        for (String line : all("Vary")) {
            for (String name : line.split(",", -1)) {
                if (name.strip().equalsIgnoreCase(requestHeader)) {
                    return;
                }
            }
        }
        addTrusted("Vary", requestHeader);
    }

    /** Removes every line of a header. */
    public void remove(String name) {
        removeIf(name, value -> true);
    }

    /** Removes the lines of a header whose value passes a test. */
    public void removeIf(String name, Predicate<String> test) {
        int kept = 0;
        for (int i = 0; i < used; i += 2) {
            if (!cells[i].equalsIgnoreCase(name) || !test.test(cells[i + 1])) {
                cells[kept++] = cells[i];
                cells[kept++] = cells[i + 1];
            }
        }
        used = kept;
    }

    /** Returns a header's first value, or null. */
    public @Nullable String first(String name) {
        for (int i = 0; i < used; i += 2) {
            if (cells[i].equalsIgnoreCase(name)) {
                return cells[i + 1];
            }
        }
        return null;
    }

    /** Returns a copy of a header's values. */
    public List<String> all(String name) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < used; i += 2) {
            if (cells[i].equalsIgnoreCase(name)) {
                values.add(cells[i + 1]);
            }
        }
        return values;
    }

    /** Returns the number of lines. */
    public int size() {
        return used / 2;
    }

    /** Returns the name on a line. */
    public String name(int line) {
        return cells[line * 2];
    }

    /** Returns the value on a line. */
    public String value(int line) {
        return cells[line * 2 + 1];
    }

    /** Returns an independent copy. */
    public HeaderList copy() {
        return new HeaderList(cells.clone(), used);
    }

    private static String checked(String name, String value) {
        if (!isToken(name)) {
            throw new IllegalArgumentException(
                    "A header name must be an HTTP token, unlike " + PercentCoding.encode(name));
        }
        if (name.equalsIgnoreCase("Location")) {
            // Browsers read a backslash as a slash, which would turn /\host into another site.
            return PercentCoding.encode(value, c -> c > ' ' && c < 0x7F && "\"<>\\".indexOf(c) < 0);
        }
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c == 0x7F || c > 0xFF) {
                throw new IllegalArgumentException(
                        "Header %s cannot hold the character U+%04X; encode the value".formatted(name, (int) c));
            }
        }
        return value.strip();
    }
}
