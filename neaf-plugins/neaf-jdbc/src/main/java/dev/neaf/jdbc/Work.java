package dev.neaf.jdbc;

import dev.neaf.EventStream;
import dev.neaf.Handler;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.WebSocket;
import java.lang.System.Logger.Level;
import java.sql.SQLException;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.SqlLogger;
import org.jdbi.v3.core.statement.SqlStatements;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** One request's use of the database: its connection, its transaction and its tally of statements. */
final class Work implements SqlLogger {
    /** The SQL state of a deadlock's loser, whose whole transaction the database has rolled back. */
    private static final String ROLLED_BACK = "40001";

    /** The note in which Neaf counts the failures that filters caught. */
    private static final String CAUGHT = "caught";

    private final Request request;
    private final Jdbi jdbi;
    private final boolean logQueries;
    private final SqlLogger appLogger;
    private volatile @Nullable Handle handle;
    private volatile boolean transactional;
    private @Nullable SQLException rolledBackBy;
    private @Nullable Object caughtSoFar;
    private boolean live;
    private boolean over;
    private int statements;
    private long micros;

    Work(Request request, Jdbi jdbi, boolean logQueries) {
        this.request = request;
        this.jdbi = jdbi;
        this.logQueries = logQueries;
        // A handle has room for one logger, so this one passes everything on.
        appLogger = jdbi.getConfig(SqlStatements.class).getSqlLogger();
    }

    Handle handle() {
        if (live) {
            throw new IllegalStateException(
                    "A WebSocket or event stream cannot keep the request's connection. Use database.jdbi() there.");
        }
        if (transactional) {
            rollBackIfCaught();
        }
        Handle open = handle;
        if (open == null) {
            open = adopt(jdbi.open().setSqlLogger(this));
        }
        // Also after the handler's own commit, so that what follows is atomic too.
        if (transactional && !open.isInTransaction()) {
            open.begin().afterRollback(() -> rolledBackBy = null);
            rolledBackBy = null;
        }
        return open;
    }

    /** The task behind an async reply may outlive its request, and nothing would give its connection back. */
    private synchronized Handle adopt(Handle opened) {
        if (over) {
            opened.close();
            throw new IllegalStateException("The request is over. Use database.jdbi() for work that outlives it.");
        }
        handle = opened;
        return opened;
    }

    /** Gives the connection back for good. */
    void end() {
        synchronized (this) {
            over = true;
        }
        release();
    }

    Reply inTransaction(Handler next) throws Exception {
        if (transactional) {
            return next.handle(request);
        }
        release();
        transactional = true;
        try {
            Reply reply = next.handle(request);
            rollBackIfCaught();
            commit();
            Object content = reply.content().orElse(null);
            live = content instanceof WebSocket.Opener || content instanceof EventStream.Opener;
            return reply;
        } finally {
            transactional = false;
            release();
        }
    }

    /** Gives the connection back, rolling back what is not committed. It never hides the failure that led here. */
    void release() {
        Handle open = handle;
        handle = null;
        if (open == null) {
            return;
        }
        try (open) {
            if (open.isInTransaction()) {
                open.rollback();
            }
        } catch (RuntimeException e) {
            request.log().log(
                    Level.WARNING, "A database connection could not be given back cleanly: " + e.getMessage());
        }
    }

    /** A filter further in may turn an exception into a reply, which must not commit the work that came before it. */
    private void rollBackIfCaught() {
        Object caught =
                request.find(Request.NOTES).map(notes -> notes.get(CAUGHT)).orElse(null);
        if (!Objects.equals(caught, caughtSoFar)) {
            caughtSoFar = caught;
            release();
        }
    }

    private void commit() throws SQLException {
        Handle open = handle;
        if (open == null || !open.isInTransaction()) {
            return;
        }
        if (rolledBackBy != null) {
            throw new SQLException(
                    "The database rolled the transaction back, so the rest is not committed", rolledBackBy);
        }
        if (open.getConnection().getMetaData().getDatabaseProductName().equals("PostgreSQL")) {
            // After any failure, even one that Jdbi never saw, COMMIT is a silent rollback. A savepoint is refused.
            open.getConnection().setSavepoint();
        }
        open.commit();
    }

    @Override
    public void logBeforeExecution(StatementContext context) {
        appLogger.logBeforeExecution(context);
    }

    @Override
    public void logAfterExecution(StatementContext context) {
        tally(context);
        appLogger.logAfterExecution(context);
    }

    @Override
    public void logException(StatementContext context, SQLException failure) {
        if (ROLLED_BACK.equals(failure.getSQLState())) {
            rolledBackBy = failure;
        }
        tally(context);
        appLogger.logException(context, failure);
    }

    private void tally(StatementContext context) {
        long took = context.getElapsedTime(ChronoUnit.MICROS);
        statements++;
        micros += took;
        request.get(Request.NOTES).put("sql", statements + " in " + micros / 1000 + " ms");
        if (logQueries) {
            // Without the bound values, which may be passwords.
            request.log().log(
                    Level.INFO,
                    "SQL, " + took / 1000.0 + " ms: " + context.getRawSql().replaceAll("\\s+", " "));
        }
    }
}
