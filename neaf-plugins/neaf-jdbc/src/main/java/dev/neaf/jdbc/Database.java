package dev.neaf.jdbc;

import com.zaxxer.hikari.HikariConfig;
import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Key;
import dev.neaf.Plugin;
import dev.neaf.Request;
import dev.neaf.Rule;
import dev.neaf.jdbc.pool.Pool;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.jspecify.annotations.Nullable;

/**
 * Gives each request one transaction on the database at {@code plugins.jdbc.url}.
 *
 * <p>The transaction begins when {@link #of} is first called. It commits after the view has rendered and before
 * anything is sent, and rolls back on any exception, {@link dev.neaf.HttpError} included. A failed commit gives 500.
 * An app has one such plugin; its options are set before it is installed. Jdbi's and HikariCP's types are outside
 * Neaf's compatibility promise.
 */
public final class Database implements Plugin {
    private static final Key<Work> WORK = Key.of("database; install the plugin dev.neaf.jdbc.Database");

    private record Installed(Pool pool, Jdbi jdbi) {}

    private final List<Consumer<Handle>> connectHooks = new ArrayList<>();
    private Consumer<HikariConfig> poolTuning = config -> {};
    private @Nullable Installed installed;

    /** Creates the plugin. */
    public Database() {}

    /**
     * Returns the request's handle, which the caller does not close. In preRoute hooks, error handlers, stream writers
     * and postponed actions there is no transaction, and each statement commits by itself.
     *
     * @throws dev.neaf.HttpError 503 if the database cannot be reached
     * @throws IllegalStateException once a WebSocket or event stream is open, which would hold a connection for good,
     *     and once the request is over
     */
    public static Handle of(Request request) {
        return request.get(WORK).handle();
    }

    /** Runs a hook on each new connection before its first use, to set a time zone or search path, for example. */
    public Database onConnect(Consumer<Handle> hook) {
        connectHooks.add(hook);
        return this;
    }

    /** Adjusts HikariCP's configuration before the pool starts. Auto-commit must stay on. */
    public Database tunePool(Consumer<HikariConfig> tuning) {
        poolTuning = poolTuning.andThen(tuning);
        return this;
    }

    /**
     * Returns Jdbi, to register mappers on, and for work outside a request's transaction. It can connect from the
     * start tasks added after this plugin on.
     */
    public Jdbi jdbi() {
        return installed().jdbi();
    }

    /** Returns the pool, for a migration tool. It is open from the start tasks added after this plugin on. */
    public DataSource dataSource() {
        return installed().pool().dataSource();
    }

    @Override
    public String name() {
        return "jdbc";
    }

    @Override
    public void install(App app) {
        Pool pool = new Pool(Pool.configuredUrl(app.config()), app.config());
        boolean logQueries =
                app.config().get(Field.of(Pool.SECTION + ".log", Rule.bool()).orElse(false));
        Jdbi created = Jdbi.create(pool::connection);
        // Jdbi's own messages repeat the bound values, which would put passwords in crash reports.
        created.getConfig(StatementExceptions.class).setMessageRendering(StatementExceptions.MessageRendering.NONE);
        installed = new Installed(pool, created);
        app.onStart(() -> pool.open("neaf-jdbc", this::prepared, poolTuning));
        app.onStop(pool::close);

        app.helper(WORK, request -> new Work(request, created, logQueries));
        // None of these blocks unless the request has used the database, and so is on a worker already.
        app.filter((request, next) -> request.get(WORK).inTransaction(next))
                .prepend()
                .nonBlocking();
        app.preContent(Database::rollBackIfFailed).prepend().nonBlocking();
        app.preCleanup(request -> request.find(WORK).ifPresent(Work::end))
                .prepend()
                .nonBlocking();
        app.preReply(request -> request.find(WORK).ifPresent(Work::release))
                .prepend()
                .nonBlocking();
    }

    /** Frees a failed handler's locks at once, and gives other preContent hooks a transaction that is not spoilt. */
    private static void rollBackIfFailed(Request request) {
        if (request.response().reply().isEmpty()) {
            request.find(WORK).ifPresent(Work::release);
        }
    }

    private Installed installed() {
        if (installed == null) {
            throw new IllegalStateException("Install the plugin first: app.install(database)");
        }
        return installed;
    }

    private Connection prepared(Connection connection) {
        if (!connectHooks.isEmpty()) {
            Jdbi.create(connection).useHandle(handle -> connectHooks.forEach(hook -> hook.accept(handle)));
        }
        return connection;
    }
}
