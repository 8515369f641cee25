package dev.neaf.tests.rules;

import java.util.Optional;
import java.util.regex.Pattern;

/** The verdict of java.util.regex, which is cut short where it would backtrack for ever. */
public final class BoundedRegex implements CharSequence {
    private final String text;
    private int readsLeft;

    private BoundedRegex(String text, int mostReads) {
        this.text = text;
        readsLeft = mostReads;
    }

    /** Returns whether all of a text matches, or nothing if that takes more than so many reads of a character. */
    public static Optional<Boolean> matches(Pattern pattern, String text, int mostReads) {
        try {
            return Optional.of(
                    pattern.matcher(new BoundedRegex(text, mostReads)).matches());
        } catch (IllegalStateException spent) {
            return Optional.empty();
        }
    }

    @Override
    public char charAt(int index) {
        if (--readsLeft < 0) {
            throw new IllegalStateException();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.substring(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
