package dev.neaf.core.matching;

/** A value that counts the work done on it, and stops a match that needs more than its length warrants. */
final class MeteredText implements CharSequence {
    private static final int BASE = 20_000;
    private static final int PER_CHARACTER = 32;

    private final String text;
    private long left;

    /** A long pattern, such as a list of words, rightly reads each character more often. */
    MeteredText(String text, int patternLength) {
        this.text = text;
        left = BASE + (long) text.length() * (PER_CHARACTER + patternLength / 2);
    }

    void spend(int steps) {
        left -= steps;
        if (left < 0) {
            throw new Exhausted();
        }
    }

    @Override
    public char charAt(int index) {
        spend(1);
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

    /** The budget is spent. */
    static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Exhausted() {
            super(null, null, false, false);
        }
    }
}
