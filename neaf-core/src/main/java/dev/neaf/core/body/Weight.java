package dev.neaf.core.body;

import java.util.function.IntUnaryOperator;

/** Estimates the heap that a body takes once it is parsed, which for many tiny values is thirty times its length. */
final class Weight {
    /** What a parameter or part takes besides its text. */
    static final int FIELD = 200;

    private static final int JSON_VALUE = 32;
    private static final int STEP = 4 * 1024;

    private Weight() {}

    /** Punctuation inside strings counts too, so that no charset can hide any. */
    static long ofJson(Spool json) {
        return json.size() + JSON_VALUE * sum(json, b -> b == ',' || b == ':' ? 1 : b == '{' || b == '[' ? 2 : 0);
    }

    static long ofForm(Spool form, int paramLimit) {
        return form.size() + FIELD * Math.min(paramLimit, sum(form, b -> b == '&' ? 1 : 0));
    }

    private static long sum(Spool body, IntUnaryOperator score) {
        long size = body.size();
        long sum = 0;
        for (long at = 0; at < size; at += STEP) {
            for (byte b : body.bytes(at, Math.min(STEP, size - at))) {
                sum += score.applyAsInt(b);
            }
        }
        return sum;
    }
}
