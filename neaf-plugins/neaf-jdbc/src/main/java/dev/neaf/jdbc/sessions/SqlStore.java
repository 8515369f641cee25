package dev.neaf.jdbc.sessions;

import dev.neaf.SessionStore;
import dev.neaf.jdbc.pool.Pool;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps each session in a row: its id, its JSON, and when it expires in milliseconds since 1970. */
final class SqlStore implements SessionStore {
    private static final Pattern ID = Pattern.compile("[\\w-]{1,64}");
    private static final String CONSTRAINT_VIOLATION = "23";
    private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(10);

    private interface Action<T> {
        T run(Connection connection) throws SQLException;
    }

    private final Pool pool;
    private final String table;
    private final MappedColumns mapped;
    private final AtomicLong nextSweep = new AtomicLong();
    private final String select;
    private final String update;
    private final String insert;

    SqlStore(Pool pool, String table, MappedColumns mapped) {
        this.pool = pool;
        this.table = table;
        this.mapped = mapped;
        List<String> columns = new ArrayList<>(mapped.names());
        columns.addAll(List.of("content", "expires"));
        String list = String.join(", ", columns);
        select = "SELECT " + list + " FROM " + table + " WHERE id = ? AND expires > ?";
        update = columns.stream()
                .map(column -> column + " = ?")
                .collect(Collectors.joining(", ", "UPDATE " + table + " SET ", " WHERE id = ?"));
        insert = "INSERT INTO " + table + " (" + list + ", id) VALUES (" + "?, ".repeat(columns.size()) + "?)";
    }

    @Override
    public void start() {
        pool.open("neaf-sessions", connection -> connection, config -> {});
        try (Connection connection = pool.connection()) {
            try {
                find(connection, select, "none");
            } catch (SQLException absent) {
                create(connection);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(
                    "The table " + table + " needs the columns id, content and expires, and those in sessions.columns: "
                            + mapped.names() + ". Add them in a migration. " + e.getMessage(),
                    e);
        }
    }

    @Override
    public Optional<String> load(String token) {
        return ID.matcher(token).matches() ? run(connection -> find(connection, select, token)) : Optional.empty();
    }

    @Override
    public String save(String id, String json, Instant expires) {
        List<@Nullable Object> cells = cells(id, json, expires);
        run(connection -> {
            sweep(connection);
            try {
                return execute(connection, update, cells) > 0 || execute(connection, insert, cells) > 0;
            } catch (SQLException e) {
                // Another request may have inserted the row between the two statements.
                if (!String.valueOf(e.getSQLState()).startsWith(CONSTRAINT_VIOLATION)
                        || execute(connection, update, cells) == 0) {
                    throw e;
                }
                return true;
            }
        });
        return id;
    }

    @Override
    public Optional<String> replace(String token, String expected, String id, String json, Instant expires) {
        if (!token.equals(id)) {
            return SessionStore.super.replace(token, expected, id, json, expires);
        }
        List<@Nullable Object> cells = cells(id, json, expires);
        return run(connection -> {
            // The pool rolls back what is not committed, and restores auto-commit.
            connection.setAutoCommit(false);
            if (!find(connection, select + " FOR UPDATE", id).equals(Optional.of(expected))) {
                return Optional.empty();
            }
            execute(connection, update, cells);
            connection.commit();
            return Optional.of(id);
        });
    }

    @Override
    public void delete(String token) {
        if (ID.matcher(token).matches()) {
            run(connection -> execute(connection, "DELETE FROM " + table + " WHERE id = ?", List.of(token)));
        }
    }

    @Override
    public void close() {
        pool.close();
    }

    private List<@Nullable Object> cells(String id, String json, Instant expires) {
        List<@Nullable Object> cells = mapped.extract(json);
        cells.addAll(List.of(json, expires.toEpochMilli(), id));
        return cells;
    }

    private void create(Connection connection) throws SQLException {
        String sql = "CREATE TABLE " + table
                + " (id VARCHAR(64) PRIMARY KEY, content TEXT NOT NULL, expires BIGINT NOT NULL)";
        try {
            execute(connection, sql, List.of());
        } catch (SQLException notCreated) {
            // Another node may have been first; the look below decides.
            try {
                find(connection, select, "none");
                return;
            } catch (SQLException unusable) {
                unusable.addSuppressed(notCreated);
                throw unusable;
            }
        }
        find(connection, select, "none");
    }

    private Optional<String> find(Connection connection, String sql, String id) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(sql)) {
            query.setString(1, id);
            query.setLong(2, System.currentTimeMillis());
            try (ResultSet row = query.executeQuery()) {
                return row.next() ? Optional.of(mapped.overlay(row.getString("content"), row)) : Optional.empty();
            }
        }
    }

    private void sweep(Connection connection) throws SQLException {
        long now = System.currentTimeMillis();
        long due = nextSweep.get();
        if (now >= due && nextSweep.compareAndSet(due, now + SWEEP_INTERVAL.toMillis())) {
            execute(connection, "DELETE FROM " + table + " WHERE expires <= ?", List.of(now));
        }
    }

    private <T> T run(Action<T> action) {
        try (Connection connection = pool.connection()) {
            return action.run(connection);
        } catch (SQLException e) {
            throw Pool.isOutage(e) ? Pool.unavailable(e) : new IllegalStateException("The session table failed", e);
        }
    }

    private static int execute(Connection connection, String sql, List<? extends @Nullable Object> values)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.size(); i++) {
                statement.setObject(i + 1, values.get(i));
            }
            return statement.executeUpdate();
        }
    }
}
