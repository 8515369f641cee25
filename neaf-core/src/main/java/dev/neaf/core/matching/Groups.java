package dev.neaf.core.matching;

import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/** The groups of a match, from a start and an end for each; both are -1 for a group that took no part. */
final class Groups implements MatchResult {
    private final String value;
    private final int[] bounds;

    Groups(String value, int[] bounds) {
        this.value = value;
        this.bounds = bounds;
    }

    @Override
    public int start() {
        return 0;
    }

    @Override
    public int start(int group) {
        return bounds[2 * group];
    }

    @Override
    public int end() {
        return value.length();
    }

    @Override
    public int end(int group) {
        return bounds[2 * group + 1];
    }

    @Override
    public String group() {
        return value;
    }

    @Override
    public @Nullable String group(int group) {
        return start(group) < 0 ? null : value.substring(start(group), end(group));
    }

    @Override
    public int groupCount() {
        return bounds.length / 2 - 1;
    }
}
