package dev.neaf.core.matching;

import java.util.List;

/** A part of a parsed pattern. */
sealed interface Node permits CharClass, Node.Sequence, Node.Choice, Node.Group, Node.Repeat {
    /** The upper bound of a repetition that has none. */
    int UNBOUNDED = Integer.MAX_VALUE;

    /** Returns whether this part can match without taking a character. */
    default boolean allowsEmpty() {
        if (this instanceof Sequence sequence) {
            return sequence.parts().stream().allMatch(Node::allowsEmpty);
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

    record Sequence(List<Node> parts) implements Node {}

    record Choice(Node first, Node second) implements Node {}

    record Group(int number, Node body) implements Node {}

    record Repeat(Node body, int min, int max, boolean greedy) implements Node {}
}
