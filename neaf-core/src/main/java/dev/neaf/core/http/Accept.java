package dev.neaf.core.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Chooses a media type by the {@code Accept} header. */
public final class Accept {
    /** The JDK's own client leaves out the leading zero. */
    private static final Pattern WEIGHT = Pattern.compile("0|0?\\.\\d{1,9}|0\\.|1(?:\\.0{0,9})?");

    private static final int NO_MATCH = -1;

    private Accept() {}

    /**
     * Returns the offer with the greatest weight above zero, the earlier on a tie. The most specific range that fits
     * an offer gives its weight. Malformed ranges are skipped, and without any range every offer is welcome.
     */
    public static Optional<String> best(List<String> lines, String... offers) {
        List<MediaType> ranges = ranges(lines);
        String best = null;
        double bestWeight = 0;
        for (String offer : offers) {
            MediaType type = MediaType.parse(offer);
            if (type.wellFormed().isEmpty()) {
                throw new IllegalArgumentException("\"" + offer + "\" is no media type, such as text/html");
            }
            double weight = ranges.isEmpty() ? 1 : weight(type, ranges);
            if (weight > bestWeight) {
                best = offer;
                bestWeight = weight;
            }
        }
        return Optional.ofNullable(best);
    }

    private static List<MediaType> ranges(List<String> lines) {
        List<MediaType> ranges = new ArrayList<>();
        for (String line : lines) {
            for (String item : HeaderItems.fromRight(line)) {
                MediaType range = MediaType.parse(item);
                if (range.wellFormed().isPresent()
                        && WEIGHT.matcher(range.params().getOrDefault("q", "1")).matches()) {
                    ranges.add(range);
                }
            }
        }
        return ranges;
    }

    private static double weight(MediaType offer, List<MediaType> ranges) {
        int closest = NO_MATCH;
        double weight = 0;
        for (MediaType range : ranges) {
            int fit = fit(offer, range);
            if (fit != NO_MATCH && fit >= closest) {
                double own = Double.parseDouble(range.params().getOrDefault("q", "1"));
                weight = fit > closest ? own : Math.max(weight, own);
                closest = fit;
            }
        }
        return weight;
    }

    private static int fit(MediaType offer, MediaType range) {
        String name = range.name();
        if (name.equals("*/*")) {
            return 0;
        }
        if (name.endsWith("/*")) {
            return offer.name().regionMatches(0, name, 0, name.length() - 1) ? 1 : NO_MATCH;
        }
        if (!name.equals(offer.name())) {
            return NO_MATCH;
        }
        // A parameter that the offer leaves open, often a charset, does not rule it out; the bare type is closer.
        int shared = 0;
        boolean open = false;
        for (Map.Entry<String, String> param : range.params().entrySet()) {
            String offered = offer.params().get(param.getKey());
            if (offered == null) {
                open |= !param.getKey().equals("q");
            } else if (offered.equalsIgnoreCase(param.getValue())) {
                shared++;
            } else {
                return NO_MATCH;
            }
        }
        return open ? 2 : 3 + shared;
    }
}
