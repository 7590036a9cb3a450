package dev.waybill.storage;

import java.io.Reader;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A round trip costs more than most statements, so those that nobody waits for travel with the next one. */
final class PostgresSession implements Session {

    private static final int MOST_HELD = 32;

    private final Connection connection;
    private final List<String> held = new ArrayList<>();
    private final List<@Nullable Object> heldValues = new ArrayList<>();

    PostgresSession(Connection connection) {
        this.connection = connection;
    }

    @Override
    public <T> T query(String sql, List<@Nullable Object> values, Reader<T> reader) throws SQLException {
        try (PreparedStatement statement = send(sql, values);
                ResultSet rows = statement.getResultSet()) {
            return reader.read(rows);
        }
    }

    @Override
    public int update(String sql, List<@Nullable Object> values) throws SQLException {
        try (PreparedStatement statement = send(sql, values)) {
            return statement.getUpdateCount();
        }
    }

    @Override
    public void run(String sql, List<@Nullable Object> values) throws SQLException {
        if (held.size() == MOST_HELD || connection.getAutoCommit()) {
            update(sql, values);
        } else {
            held.add(sql);
            heldValues.addAll(values);
        }
    }

    @Override
    public void dropHeld() {
        held.clear();
        heldValues.clear();
    }

    /** Runs what is held and then the statement, which is left at its own result. */
    private PreparedStatement send(String sql, List<@Nullable Object> values) throws SQLException {
        int earlier = held.size();
        held.add(sql);
        heldValues.addAll(values);
        PreparedStatement statement = connection.prepareStatement(String.join(";", held));
        try {
            Session.bind(statement, heldValues);
            statement.execute();
            for (int skipped = 0; skipped < earlier; skipped++) {
                statement.getMoreResults();
            }
            return statement;
        } catch (SQLException e) {
            statement.close();
            throw e;
        } finally {
            dropHeld();
        }
    }
}
