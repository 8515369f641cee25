package dev.neaf.core.http;

import java.util.List;

/** What an {@code Accept-Encoding} header says. */
public final class AcceptedCodings {
    private final List<String> items;

    /** Reads the header's lines. */
    public AcceptedCodings(List<String> lines) {
        this.items = HeaderTokens.split(lines);
    }

    /** Returns a coding's weight, from 0 to 1. It is 0 if the coding may not be sent, or the plain bytes weigh more. */
    public double weight(String coding) {
        double any = weight("*", 0);
        double weight = weight(coding, coding.equals("gzip") ? weight("x-gzip", any) : any);
        return weight < weight("identity", 0) ? 0 : weight;
    }

    private double weight(String coding, double absent) {
        for (String item : items) {
            int end = item.indexOf(';');
            if ((end < 0 ? item : item.substring(0, end)).strip().equalsIgnoreCase(coding)) {
                return end < 0 ? 1 : quality(item.substring(end + 1).strip());
            }
        }
        return absent;
    }

    /** A weight that cannot be read counts as a refusal, because plain bytes are always safe. */
    private static double quality(String parameter) {
        if (!parameter.regionMatches(true, 0, "q=", 0, 2) || parameter.length() > "q=0.000".length()) {
            return 0;
        }
        try {
            double weight = Double.parseDouble(parameter.substring(2));
            return weight >= 0 && weight <= 1 ? weight : 0;
        } catch (NumberFormatException e) {
            return 0;
        }
    }
}
