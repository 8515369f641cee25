package dev.neaf.core.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/**
 * Matches by following every way through a pattern at once, in order of preference (Pike's method). It is slower than
 * backtracking on short values, but its time is linear in the value and its stack does not depend on it.
 */
final class Automaton {
    private static final int MOST_STATES = 2000;

    private final List<State> states = new ArrayList<>();
    private final State end = state(null, -1, null, null);
    private final State start;
    private int groups;

    private Automaton(PatternNode tree) {
        start = compile(tree, end);
    }

    /** Returns null for a pattern without a repeated group, which needs no automaton, and for one that is too large. */
    static @Nullable Automaton of(PatternNode tree) {
        if (!repeatsGroup(tree)) {
            return null;
        }
        Automaton automaton = new Automaton(tree);
        return automaton.isFull() ? null : automaton;
    }

    private static boolean repeatsGroup(PatternNode node) {
        if (node instanceof PatternNode.Repeat repeat) {
            return (repeat.max() > 1 && !(repeat.body() instanceof CharClass)) || repeatsGroup(repeat.body());
        }
        if (node instanceof PatternNode.Sequence sequence) {
            for (PatternNode part : sequence.parts()) {
                if (repeatsGroup(part)) {
                    return true;
                }
            }
        }
        if (node instanceof PatternNode.Choice choice) {
            return repeatsGroup(choice.first()) || repeatsGroup(choice.second());
        }
        return node instanceof PatternNode.Group group && repeatsGroup(group.body());
    }

    private boolean isFull() {
        return states.size() > MOST_STATES;
    }

    /** Returns the state that matches a node and goes on to {@code next}. */
    private State compile(PatternNode node, State next) {
        if (node instanceof CharClass chars) {
            return state(chars, -1, next, null);
        }
        if (node instanceof PatternNode.Choice choice) {
            return state(null, -1, compile(choice.first(), next), compile(choice.second(), next));
        }
        if (node instanceof PatternNode.Group group) {
            groups = Math.max(groups, group.number());
            int slot = 2 * group.number();
            return state(null, slot, compile(group.body(), state(null, slot + 1, next, null)), null);
        }
        if (node instanceof PatternNode.Repeat repeat) {
            return repeat(repeat, next);
        }
        List<PatternNode> parts = ((PatternNode.Sequence) node).parts();
        State first = next;
        for (int i = parts.size() - 1; i >= 0; i--) {
            first = compile(parts.get(i), first);
        }
        return first;
    }

    private State repeat(PatternNode.Repeat repeat, State next) {
        if (repeat.max() == 0) {
            // Never entered, but its groups count.
            compile(repeat.body(), next);
        }
        boolean loops = repeat.max() == PatternNode.UNBOUNDED;
        int optional = loops ? 1 : repeat.max() - repeat.min();
        State first = next;
        for (int i = 0; i < optional && !isFull(); i++) {
            State fork = state(null, -1, null, null);
            State body = compile(repeat.body(), loops ? fork : first);
            fork.next = repeat.greedy() ? body : next;
            fork.otherwise = repeat.greedy() ? next : body;
            first = fork;
        }
        for (int i = 0; i < repeat.min() && !isFull(); i++) {
            first = compile(repeat.body(), first);
        }
        return first;
    }

    private State state(@Nullable CharClass chars, int slot, @Nullable State next, @Nullable State otherwise) {
        State state = new State(states.size(), chars, slot);
        state.next = next;
        state.otherwise = otherwise;
        states.add(state);
        return state;
    }

    /** Returns the match or null. Without {@code withGroups}, the match has group 0 alone. */
    @Nullable
    MatchResult match(MeteredText text, boolean withGroups) {
        String value = text.toString();
        int[] bounds = new int[withGroups ? 2 * groups + 2 : 2];
        Arrays.fill(bounds, -1);
        bounds[0] = 0;
        bounds[1] = value.length();
        Ways now = new Ways(states.size());
        Ways later = new Ways(states.size());
        now.add(start, bounds, 0);
        for (int at = 0; at < value.length() && now.size > 0; ) {
            int c = value.codePointAt(at);
            at += Character.charCount(c);
            text.spend(now.size);
            later.size = 0;
            for (int i = 0; i < now.size; i++) {
                State state = now.states[i];
                if (state.chars != null && state.chars.contains(c)) {
                    later.add(state.next, now.bounds[i], at);
                }
            }
            Ways done = now;
            now = later;
            later = done;
        }
        for (int i = 0; i < now.size; i++) {
            if (now.states[i] == end) {
                return new Groups(value, now.bounds[i]);
            }
        }
        return null;
    }

    /** Takes a character, or notes a group's bound in a slot, or forks; the end has nothing next. */
    private static final class State {
        final int number;
        final @Nullable CharClass chars;
        final int slot;

        @Nullable
        State next;

        @Nullable
        State otherwise;

        State(int number, @Nullable CharClass chars, int slot) {
            this.number = number;
            this.chars = chars;
            this.slot = slot;
        }
    }

    /** The states reached at one position, the preferred first, each with the group bounds that led there. */
    private static final class Ways {
        final State[] states;
        final int[][] bounds;
        final int[] reachedAt;
        int size;

        Ways(int capacity) {
            states = new State[capacity];
            bounds = new int[capacity][];
            reachedAt = new int[capacity];
            Arrays.fill(reachedAt, -1);
        }

        void add(@Nullable State state, int[] before, int at) {
            if (state == null || reachedAt[state.number] == at) {
                return;
            }
            reachedAt[state.number] = at;
            if (state.chars != null || state.next == null) {
                states[size] = state;
                bounds[size++] = before;
                return;
            }
            int[] after = before;
            if (state.slot >= 0 && state.slot < before.length) {
                after = before.clone();
                after[state.slot] = at;
            }
            add(state.next, after, at);
            add(state.otherwise, after, at);
        }
    }
}
