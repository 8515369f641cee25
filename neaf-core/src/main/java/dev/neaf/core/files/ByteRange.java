package dev.neaf.core.files;

import dev.neaf.HttpError;
import org.jspecify.annotations.Nullable;

/** The part of a file that a {@code Range} header asks for (RFC 9110, section 14). */
record ByteRange(long first, long length) {
    private static final String UNIT = "bytes=";

    /**
     * Returns the one range of a header, or null where the whole file is the answer: for several ranges, another
     * unit, bad syntax or an empty file. Throws 416 for a range that lies outside the file.
     */
    static @Nullable ByteRange parse(String header, long size) {
        int dash = header.indexOf('-');
        if (!header.regionMatches(true, 0, UNIT, 0, UNIT.length()) || dash < 0 || size == 0) {
            return null;
        }
        String from = header.substring(UNIT.length(), dash).stripLeading();
        String to = header.substring(dash + 1).stripTrailing();
        long first;
        long last = size - 1;
        if (from.isEmpty()) {
            long suffix = number(to);
            if (suffix < 0) {
                return null;
            }
            first = Math.max(0, size - suffix);
        } else {
            first = number(from);
            long end = to.isEmpty() ? Long.MAX_VALUE : number(to);
            if (first < 0 || end < first) {
                return null;
            }
            last = Math.min(last, end);
        }
        if (first >= size) {
            throw new HttpError(416, "The range is outside the file's " + size + " bytes")
                    .header("Content-Range", "bytes */" + size);
        }
        return new ByteRange(first, last - first + 1);
    }

    String contentRange(long size) {
        return "bytes " + first + "-" + (first + length - 1) + "/" + size;
    }

    /** Returns the value of digits, the greatest long if it is beyond that, or -1 for anything else. */
    private static long number(String digits) {
        long value = digits.isEmpty() ? -1 : 0;
        for (int i = 0; i < digits.length(); i++) {
            int digit = digits.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value >= Long.MAX_VALUE / 10 ? Long.MAX_VALUE : value * 10 + digit;
        }
        return value;
    }
}
