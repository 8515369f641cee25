package dev.neaf.jdbc.sessions;

import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Rule;
import dev.neaf.SessionStore;
import dev.neaf.jdbc.pool.Pool;
import dev.neaf.spi.SessionStoreProvider;
import dev.neaf.spi.Setup;
import java.util.List;

/** Opens the store for {@code sessions.store=jdbc:app}, which is the app's own database, or for a JDBC URL. */
public final class SqlStoreProvider implements SessionStoreProvider {
    private static final String IDENTIFIER = "[A-Za-z_][A-Za-z0-9_]*";

    /** Creates the provider, as the service loader does. */
    public SqlStoreProvider() {}

    @Override
    public boolean accepts(String url) {
        return url.startsWith("jdbc:");
    }

    @Override
    public SessionStore open(String url, Setup setup) {
        Config config = setup.config();
        // A pool of its own: a request that holds one connection must never wait for a second from the same pool.
        Pool pool = new Pool(url.equals("jdbc:app") ? Pool.configuredUrl(config) : url, config);
        String table = config.get(Field.of("sessions.table", Rule.text("(?:" + IDENTIFIER + "\\.)?" + IDENTIFIER))
                .orElse("neaf_sessions"));
        List<String> columns = config.get(
                Field.of("sessions.columns", Rule.list(Rule.text(IDENTIFIER)).unique())
                        .orElse(List.of()));
        return new SqlStore(pool, table, new MappedColumns(columns, setup.json()));
    }
}
