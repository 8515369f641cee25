package dev.neaf.jdbc.pool;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Makes the pool's new connections. HikariCP has no hook of its own for them, only one SQL statement. */
final class PreparingSource implements DataSource {
    private final String url;
    private final @Nullable String user;
    private final @Nullable String password;
    private final Properties driverOptions;
    private final UnaryOperator<Connection> prepare;
    private volatile int loginTimeout;

    PreparingSource(
            String url,
            @Nullable String user,
            @Nullable String password,
            Properties driverOptions,
            UnaryOperator<Connection> prepare) {
        this.url = url;
        this.user = user;
        this.password = password;
        this.driverOptions = driverOptions;
        this.prepare = prepare;
    }

    @Override
    public Connection getConnection() throws SQLException {
        return getConnection(user, password);
    }

    @Override
    public Connection getConnection(@Nullable String name, @Nullable String secret) throws SQLException {
        Properties options = new Properties();
        driverOptions.forEach((key, value) -> options.setProperty(key.toString(), value.toString()));
        if (name != null) {
            options.setProperty("user", name);
        }
        if (secret != null) {
            options.setProperty("password", secret);
        }
        Connection connection = DriverManager.getConnection(url, options);
        try {
            return prepare.apply(connection);
        } catch (RuntimeException e) {
            connection.close();
            throw new SQLException("Preparing a new connection failed: " + e.getMessage(), e);
        }
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter out) {}

    /** HikariCP reads it back, as how long closing waits. DriverManager's is left alone: the whole JVM shares it. */
    @Override
    public void setLoginTimeout(int seconds) {
        loginTimeout = seconds;
    }

    @Override
    public int getLoginTimeout() {
        return loginTimeout;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        throw new SQLException("This source wraps nothing");
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return false;
    }
}
