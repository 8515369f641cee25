package dev.neaf.jdbc.pool;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.HttpError;
import dev.neaf.Rule;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A HikariCP pool as the {@code plugins.jdbc} settings describe it. It checks idle connections and replaces dead ones. */
public final class Pool implements AutoCloseable {
    /** The section that the settings are in. */
    public static final String SECTION = "plugins.jdbc";

    private final String url;
    private final Optional<String> user;
    private final Optional<String> password;
    private final int size;
    private final Duration timeout;
    private volatile @Nullable HikariDataSource source;

    /** Reads the settings for a pool at a URL, and connects to nothing yet. */
    public Pool(String url, Config config) {
        Config own = config.section(SECTION);
        this.url = url;
        user = own.get(Field.of("user", Rule.text()).optional());
        password = own.get(Field.of("password", Rule.text()).optional());
        size = own.get(Field.of("connections", Rule.integer().min(1)).orElse(10));
        timeout = own.get(
                Field.of("timeout", Rule.duration().min(Duration.ofMillis(250))).orElse(Duration.ofSeconds(3)));
    }

    /** Returns the URL of the app's database. */
    public static String configuredUrl(Config config) {
        return config.get(Field.of(SECTION + ".url", Rule.text("jdbc:.+").trim()));
    }

    /** Returns whether a failure is a lost connection, or PostgreSQL shutting down. */
    public static boolean isOutage(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        return failure instanceof SQLNonTransientConnectionException
                || state.startsWith("08")
                || state.startsWith("57P");
    }

    /** Returns the error for a request that needs a database which cannot be reached. */
    public static HttpError unavailable(Throwable cause) {
        return new HttpError(503, "The database is unavailable", cause).header("Retry-After", "1");
    }

    /**
     * Makes the first connection.
     *
     * @param prepare gets each new connection before its first use
     * @throws IllegalStateException if there is no driver, or the database refuses
     */
    public void open(String name, UnaryOperator<Connection> prepare, Consumer<HikariConfig> tuning) {
        try {
            DriverManager.getDriver(url);
        } catch (SQLException e) {
            throw new IllegalStateException(
                    "No JDBC driver takes jdbc:" + url.split(":", -1)[1] + " URLs. Add one at run-time scope.", e);
        }
        HikariConfig config = new HikariConfig();
        config.setPoolName(name);
        // HikariCP passes its properties only to a source of its own making.
        config.setDataSource(new PreparingSource(
                url, user.orElse(null), password.orElse(null), config.getDataSourceProperties(), prepare));
        config.setMaximumPoolSize(size);
        config.setConnectionTimeout(timeout.toMillis());
        config.setValidationTimeout(Math.min(1000, timeout.toMillis()));
        tuning.accept(config);
        if (!config.isAutoCommit()) {
            throw new IllegalStateException("Leave auto-commit on in tunePool. Each request has its transaction anyway,"
                    + " and without it statements outside one would be lost.");
        }
        try {
            source = new HikariDataSource(config);
        } catch (RuntimeException e) {
            throw new IllegalStateException(
                    "Cannot connect to the database. Check " + SECTION + ".url, .user and .password. " + e.getMessage(),
                    e);
        }
    }

    /** Lends a connection in auto-commit mode, or throws {@link HttpError} 503 when none comes in time. */
    public Connection connection() {
        try {
            return dataSource().getConnection();
        } catch (SQLException e) {
            throw unavailable(e);
        }
    }

    /** Returns the open pool. */
    public DataSource dataSource() {
        HikariDataSource open = source;
        if (open == null) {
            throw new IllegalStateException(
                    "The database is open only while the app runs. Use it in app.onStart or later.");
        }
        return open;
    }

    @Override
    public void close() {
        HikariDataSource open = source;
        source = null;
        if (open != null) {
            open.close();
        }
    }
}
