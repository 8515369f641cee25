package dev.neaf.core.matching;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern that is a row of repeated character classes, matched in one pass without allocation. */
final class Runs {
    private final Run[] runs;
    private final boolean decisive;

    private Runs(Run[] runs) {
        this.runs = runs;
        decisive = neverGivesBack(runs);
    }

    /** Returns null if the pattern has another shape. */
    static @Nullable Runs of(PatternNode tree) {
        List<Run> runs = new ArrayList<>();
        return flatten(tree, runs) ? new Runs(runs.toArray(new Run[0])) : null;
    }

    private static boolean flatten(PatternNode grouped, List<Run> runs) {
        PatternNode node = ungroup(grouped);
        if (node instanceof CharClass chars) {
            return runs.add(new Run(chars, 1, 1));
        }
        if (node instanceof PatternNode.Repeat repeat && ungroup(repeat.body()) instanceof CharClass chars) {
            return runs.add(new Run(chars, repeat.min(), repeat.max()));
        }
        if (!(node instanceof PatternNode.Sequence sequence)) {
            return false;
        }
        for (PatternNode part : sequence.parts()) {
            if (!flatten(part, runs)) {
                return false;
            }
        }
        return true;
    }

    private static PatternNode ungroup(PatternNode node) {
        return node instanceof PatternNode.Group group ? ungroup(group.body()) : node;
    }

    /** Returns whether no run of variable length can take a character that what follows might start with. */
    private static boolean neverGivesBack(Run[] runs) {
        for (int i = 0; i < runs.length; i++) {
            for (int next = i + 1; runs[i].min < runs[i].max && next < runs.length; next++) {
                if (!runs[i].chars.excludes(runs[next].chars)) {
                    return false;
                }
                if (runs[next].min > 0) {
                    break;
                }
            }
        }
        return true;
    }

    /** Returns the class of a pattern such as {@code \d+}, which takes any one or more of its members; else null. */
    @Nullable
    CharClass repeated() {
        return runs.length == 1 && runs[0].min <= 1 && runs[0].max == PatternNode.UNBOUNDED ? runs[0].chars : null;
    }

    /** Returns whether a value that fails the greedy pass cannot match in any other way. */
    boolean isDecisive() {
        return decisive;
    }

    /** Returns whether the text matches when each run takes all that it can. */
    boolean matchesGreedily(String text, int from, int to) {
        int at = from;
        for (Run run : runs) {
            CharClass chars = run.chars;
            int count = 0;
            while (at < to && count < run.max) {
                char unit = text.charAt(at);
                int c = Character.isHighSurrogate(unit) && at + 1 < to ? text.codePointAt(at) : unit;
                if (!chars.contains(c)) {
                    break;
                }
                at += Character.charCount(c);
                count++;
            }
            if (count < run.min) {
                return false;
            }
        }
        return at == to;
    }

    private record Run(CharClass chars, int min, int max) {}
}
