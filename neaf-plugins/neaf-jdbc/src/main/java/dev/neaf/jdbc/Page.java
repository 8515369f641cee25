package dev.neaf.jdbc;

import java.util.List;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.Query;

/**
 * One page of a query's rows. It knows whether more follow by asking for one row too many, so it needs no count.
 *
 * @param <T> what a row becomes
 */
public final class Page<T> {
    private final List<T> rows;
    private final int number;
    private final boolean hasNext;

    private Page(List<T> rows, int number, boolean hasNext) {
        this.rows = rows;
        this.number = number;
        this.hasNext = hasNext;
    }

    /**
     * Runs an ordered query whose SQL has the parameters {@code :limit} and {@code :offset}, which this binds.
     *
     * @param number the page, counted from 1
     * @throws IllegalArgumentException if the number or size is below 1
     */
    public static <T> Page<T> of(Query query, RowMapper<T> mapper, int number, int size) {
        if (number < 1 || size < 1) {
            throw new IllegalArgumentException("A page's number and size start at 1, not " + number + " and " + size);
        }
        List<T> found = query.bind("limit", size + 1L)
                .bind("offset", (number - 1L) * size)
                .map(mapper)
                .list();
        return new Page<>(found.stream().limit(size).toList(), number, found.size() > size);
    }

    /** Returns the rows, unmodifiable. */
    public List<T> rows() {
        return rows;
    }

    /** Returns the page's number. */
    public int number() {
        return number;
    }

    /** Returns whether the next page has rows. */
    public boolean hasNext() {
        return hasNext;
    }
}
