package dev.waybill.storage;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

record PostgresBackend(HikariDataSource pool) implements Backend {

    @Override
    public <T> T read(Use<T> use) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            return use.apply(new PostgresSession(connection));
        }
    }

    /** The pool rolls back whatever a connection is closed on. */
    @Override
    public <T> T write(Use<T> change) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            Session session = new PostgresSession(connection);
            T result = change.apply(session);
            // As a statement, so that it shares a round trip with the last writes.
            session.update("COMMIT", List.of());
            return result;
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
