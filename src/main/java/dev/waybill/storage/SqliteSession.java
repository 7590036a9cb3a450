package dev.waybill.storage;

import java.io.Reader;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;

/** Keeps its statements compiled: the driver does not, and compiling one costs more than running it. */
final class SqliteSession implements Session, AutoCloseable {

    private interface Execution<T> {
        T of(PreparedStatement statement) throws SQLException;
    }

    private static final int MOST_STATEMENTS = 200;

    private final Connection connection;

    /** Least recently used first. */
    private final Map<String, PreparedStatement> compiled = new LinkedHashMap<>();

    SqliteSession(Connection connection) throws SQLException {
        this.connection = connection;
        // Transactions are begun and ended in SQL. Left in charge, the driver would try a BEGIN after each statement.
        connection.unwrap(SQLiteConnection.class).getConnectionConfig().setAutoCommit(false);
    }

    @Override
    public <T> T query(String sql, List<@Nullable Object> values, Reader<T> reader) throws SQLException {
        return execute(sql, values, statement -> {
            try (ResultSet rows = statement.executeQuery()) {
                return reader.read(rows);
            }
        });
    }

    @Override
    public int update(String sql, List<@Nullable Object> values) throws SQLException {
        return execute(sql, values, PreparedStatement::executeUpdate);
    }

    @Override
    public void run(String sql, List<@Nullable Object> values) throws SQLException {
        update(sql, values);
    }

    void run(String sql) throws SQLException {
        run(sql, List.of());
    }

    /** A statement is out of the cache while it runs, so that reading its rows can run it again. */
    private <T> T execute(String sql, List<@Nullable Object> values, Execution<T> execution) throws SQLException {
        PreparedStatement kept = compiled.remove(sql);
        PreparedStatement statement = kept != null ? kept : connection.prepareStatement(sql);
        PreparedStatement spare = statement;
        try {
            Session.bind(statement, values);
            T result = execution.of(statement);
            spare = compiled.put(sql, statement);
            if (compiled.size() > MOST_STATEMENTS) {
                spare = compiled.remove(compiled.keySet().iterator().next());
            }
            return result;
        } finally {
            if (spare != null) {
                spare.close();
            }
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
