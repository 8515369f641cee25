package dev.neaf.core.http;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;

/** Dates in headers. */
public final class HttpDates {
    private static final String DAYS = "MonTueWedThuFriSatSun";
    private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

    private HttpDates() {}

    /** Returns a moment as in {@code Fri, 01 Jan 2100 00:00:00 GMT}. */
    public static String format(Instant moment) {
        // By hand, because a formatter's locale data would slow the first response.
        LocalDateTime time = LocalDateTime.ofInstant(moment, ZoneOffset.UTC);
        int day = (time.getDayOfWeek().getValue() - 1) * 3;
        int month = (time.getMonthValue() - 1) * 3;
        StringBuilder out = new StringBuilder(29).append(DAYS, day, day + 3).append(", ");
        two(out, time.getDayOfMonth()).append(' ').append(MONTHS, month, month + 3);
        out.append(' ').append(time.getYear()).append(' ');
        two(out, time.getHour()).append(':');
        two(out, time.getMinute()).append(':');
        return two(out, time.getSecond()).append(" GMT").toString();
    }

    /** Reads a date in that form, or in one of the two obsolete ones of RFC 9110; anything else is none. */
    public static Optional<Instant> parse(String text) {
        // The asctime form pads its day with a blank, which some servers drop.
        String date = text.strip().replace("  ", " ");
        try {
            return Optional.of(formatOf(date).parse(date, Instant::from));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static DateTimeFormatter formatOf(String date) {
        int comma = date.indexOf(',');
        if (comma == 3) {
            return DateTimeFormatter.RFC_1123_DATE_TIME;
        }
        DateTimeFormatterBuilder format = new DateTimeFormatterBuilder();
        if (comma < 0) {
            format.appendPattern("EEE MMM d HH:mm:ss uuuu");
        } else {
            format.appendPattern("EEEE, dd-MMM-")
                    .appendValueReduced(
                            ChronoField.YEAR, 2, 2, Year.now(ZoneOffset.UTC).getValue() - 49)
                    .appendPattern(" HH:mm:ss 'GMT'");
        }
        return format.toFormatter(Locale.US).withZone(ZoneOffset.UTC);
    }

    private static StringBuilder two(StringBuilder out, int number) {
        return out.append(number / 10).append(number % 10);
    }
}
