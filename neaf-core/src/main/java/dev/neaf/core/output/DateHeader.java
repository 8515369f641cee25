package dev.neaf.core.output;

import dev.neaf.core.http.HttpDates;
import java.time.Instant;

/** The value of {@code Date}, formatted once a second. */
final class DateHeader {
    private record Stamp(long second, String text) {}

    private volatile Stamp stamp = new Stamp(-1, "");

    String now() {
        long second = System.currentTimeMillis() / 1000;
        Stamp known = stamp;
        if (known.second != second) {
            known = new Stamp(second, HttpDates.format(Instant.ofEpochSecond(second)));
            stamp = known;
        }
        return known.text;
    }
}
