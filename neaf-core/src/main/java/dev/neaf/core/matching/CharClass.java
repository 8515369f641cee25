package dev.neaf.core.matching;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A part of a pattern that takes one character. It asks {@code java.util.regex} about each character once, so the two
 * cannot disagree, and keeps the answers in tables. Threads may race to fill them: they write the same answers.
 */
final class CharClass implements PatternNode {
    private static final byte IN = 1;
    private static final byte OUT = 2;
    private static final int PAGE = 256;

    private final String source;
    private final int flags;
    private final int literal;
    private final byte[] latin = new byte[PAGE];
    private byte @Nullable [] @Nullable [] pages;
    private volatile @Nullable Pattern regex;

    /** A bit for each ASCII member found so far. A thread that misses one only takes the slower way. */
    private long knownBelow64;

    private long knownFrom64;

    /** Takes the only member as {@code literal}, or -1 if there may be more. */
    CharClass(String source, int flags, int literal) {
        this.source = source;
        this.flags = flags;
        this.literal = literal;
    }

    CharClass or(CharClass other) {
        return new CharClass(source + "|" + other.source, flags, -1);
    }

    /** Returns true only if it is sure that no character is in both. */
    boolean excludes(CharClass other) {
        return literal >= 0 ? !other.contains(literal) : other.literal >= 0 && !contains(other.literal);
    }

    boolean contains(int c) {
        return (c < PAGE && latin[c] == IN) || lookUp(c);
    }

    /** Returns true only if a range of text is not empty, and all ASCII characters that are known to be members. */
    boolean surelyContainsAll(String text, int from, int to) {
        long low = knownBelow64;
        long high = knownFrom64;
        int at = from;
        while (at < to) {
            char c = text.charAt(at++);
            if (c >= 128 || ((c < 64 ? low : high) >>> c & 1) == 0) {
                return false;
            }
        }
        return from < to;
    }

    private boolean lookUp(int c) {
        if (c > Character.MAX_VALUE || (literal >= 0 && c >= PAGE)) {
            return ask(c);
        }
        byte[] page = c < PAGE ? latin : page(c / PAGE);
        byte answer = page[c % PAGE];
        if (answer == 0) {
            answer = ask(c) ? IN : OUT;
            page[c % PAGE] = answer;
            if (answer == IN && c < 128) {
                noteMember(c);
            }
        }
        return answer == IN;
    }

    private synchronized void noteMember(int c) {
        knownBelow64 |= c < 64 ? 1L << c : 0;
        knownFrom64 |= c < 64 ? 0 : 1L << c;
    }

    private byte[] page(int number) {
        byte[] @Nullable [] all = pages;
        if (all == null) {
            all = new byte[PAGE][];
            pages = all;
        }
        byte[] page = all[number];
        if (page == null) {
            page = new byte[PAGE];
            all[number] = page;
        }
        return page;
    }

    private boolean ask(int c) {
        if (literal >= 0) {
            return c == literal;
        }
        Pattern compiled = regex;
        if (compiled == null) {
            compiled = Pattern.compile(source, flags);
            regex = compiled;
        }
        return compiled.matcher(Character.toString(c)).matches();
    }
}
