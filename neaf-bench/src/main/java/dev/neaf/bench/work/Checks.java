package dev.neaf.bench.work;

import java.util.regex.Pattern;

/** The checks of {@link NeafSite}, as an app on another framework writes them. Each throws on a bad value. */
public final class Checks {
    private static final Pattern WORD = Pattern.compile("\\w+");
    private static final Pattern EMAIL = Pattern.compile("[\\w.+-]+@[\\w-]+(?:\\.[\\w-]+)+");

    private Checks() {}

    /** Checks a path part and a parameter. */
    public static Content.User user(String id, String q) {
        return new Content.User(atLeast(1, id), matching(WORD, q));
    }

    /** Checks the form. */
    public static Content.Signup signup(String name, String email, String age) {
        return new Content.Signup(matching(WORD, name), matching(EMAIL, email), atLeast(13, age));
    }

    private static String matching(Pattern pattern, String value) {
        if (value == null || !pattern.matcher(value).matches()) {
            throw new IllegalArgumentException("A value does not match " + pattern);
        }
        return value;
    }

    private static int atLeast(int least, String value) {
        int number = Integer.parseInt(value);
        if (number < least) {
            throw new IllegalArgumentException("A number is below " + least);
        }
        return number;
    }
}
