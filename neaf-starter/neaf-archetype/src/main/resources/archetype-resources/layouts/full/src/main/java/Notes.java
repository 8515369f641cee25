package ${package};

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Keeps the latest notes in memory, for any thread. For a database, add dev.neaf:neaf-jdbc. */
final class Notes {
    private static final int KEPT = 100;

    private final Deque<Note> notes = new ArrayDeque<>();

    synchronized void add(Note note) {
        notes.addFirst(note);
        if (notes.size() > KEPT) {
            notes.removeLast();
        }
    }

    synchronized List<Note> latest() {
        return List.copyOf(notes);
    }
}
