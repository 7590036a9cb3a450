package dev.waybill.storage;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One writer, and readers that never wait for it. */
final class SqliteBackend implements Backend {

    private static final Logger log = LoggerFactory.getLogger(SqliteBackend.class);
    private static final int MOST_IDLE_READERS = 64;

    private final DataSource file;
    private final GroupCommit writer;
    private final BlockingDeque<SqliteSession> readers = new LinkedBlockingDeque<>(MOST_IDLE_READERS);
    private volatile boolean closed;

    SqliteBackend(DataSource file) throws SQLException {
        this.file = file;
        SqliteSession session = new SqliteSession(file.getConnection());
        session.run("PRAGMA cache_size = -32768");
        // A checkpoint copies each page once, however often it changed, so rarer ones do less. Commits are as durable.
        session.query("PRAGMA wal_autocheckpoint = 10000", List.of(), ResultSet::next);
        // Otherwise one large transaction, such as a rename, leaves a log of its size until the next start.
        session.query("PRAGMA journal_size_limit = 134217728", List.of(), ResultSet::next);
        writer = new GroupCommit(session);
    }

    @Override
    public <T> T read(Use<T> use) throws SQLException {
        if (closed) {
            throw new SQLException("The database is closed");
        }
        SqliteSession idle = readers.pollFirst();
        SqliteSession session = idle != null ? idle : new SqliteSession(file.getConnection());
        try {
            return use.apply(session);
        } finally {
            if (closed || !readers.offerFirst(session)) {
                session.close();
            }
        }
    }

    @Override
    public <T> T write(Use<T> change) throws SQLException {
        return writer.write(change);
    }

    @Override
    public void close() {
        try {
            writer.close();
            closed = true;
            for (SqliteSession idle = readers.poll(); idle != null; idle = readers.poll()) {
                idle.close();
            }
        } catch (SQLException e) {
            log.warn("Cannot close the database: {}", e.getMessage());
        }
    }
}
