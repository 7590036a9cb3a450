package dev.waybill.storage;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One connection, used by one thread at a time. */
interface Session {

    interface Reader<T> {
        T read(ResultSet rows) throws SQLException;
    }

    <T> T query(String sql, List<@Nullable Object> values, Reader<T> reader) throws SQLException;

    int update(String sql, List<@Nullable Object> values) throws SQLException;

    /** For a statement whose result nobody reads. It runs no later than the next statement or the commit. */
    void run(String sql, List<@Nullable Object> values) throws SQLException;

    /** Forgets the statements that {@link #run} has not sent yet, ahead of a rollback. */
    default void dropHeld() {}

    static void bind(PreparedStatement statement, List<@Nullable Object> values) throws SQLException {
        for (int at = 0; at < values.size(); at++) {
            statement.setObject(at + 1, values.get(at));
        }
    }
}
