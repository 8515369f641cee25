package dev.neaf.core.matching;

import java.util.List;

/** A part of a parsed pattern. */
sealed interface PatternNode
        permits CharClass, PatternNode.Sequence, PatternNode.Choice, PatternNode.Group, PatternNode.Repeat {
    /** The upper bound of a repetition that has none. */
    int UNBOUNDED = Integer.MAX_VALUE;

    /** Returns whether this part can match without taking a character. */
    default boolean allowsEmpty() {
        if (this instanceof Sequence sequence) {
            return sequence.parts().stream().allMatch(PatternNode::allowsEmpty);
        }
        if (this instanceof Choice choice) {
            return choice.first().allowsEmpty() || choice.second().allowsEmpty();
        }
        if (this instanceof Group group) {
            return group.body().allowsEmpty();
        }
        return this instanceof Repeat repeat
                && (repeat.min() == 0 || repeat.body().allowsEmpty());
    }

    record Sequence(List<PatternNode> parts) implements PatternNode {}

    record Choice(PatternNode first, PatternNode second) implements PatternNode {}

    record Group(int number, PatternNode body) implements PatternNode {}

    record Repeat(PatternNode body, int min, int max, boolean greedy) implements PatternNode {}
}
