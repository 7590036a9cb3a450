package dev.waybill.storage;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/**
 * SQLite's one writer. Changes that arrive while it is busy share the next transaction and its flush to disk. Each has
 * a savepoint, so it fails alone, and no caller hears anything until the whole group is on disk.
 */
final class GroupCommit implements AutoCloseable {

    private static final class Write<T> {
        private final Backend.Use<T> change;
        private final @Nullable Map<String, String> logContext = MDC.getCopyOfContextMap();
        private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
        private @Nullable T result;
        private @Nullable Throwable failure;

        Write(Backend.Use<T> change) {
            this.change = change;
        }

        void applyTo(SqliteSession session) throws SQLException {
            MDC.setContextMap(logContext == null ? Map.of() : logContext);
            session.run("SAVEPOINT change");
            try {
                result = change.apply(session);
            } catch (SQLException | RuntimeException | Error e) {
                failure = e;
                // If SQLite has dropped the whole transaction, as on a full disk, this throws and fails the group.
                session.run("ROLLBACK TO change");
            }
            session.run("RELEASE change");
        }

        T outcome() throws SQLException {
            ended.join();
            if (failure instanceof SQLException e) {
                throw e;
            } else if (failure instanceof RuntimeException e) {
                throw e;
            } else if (failure instanceof Error e) {
                throw e;
            }
            return requireNonNull(result);
        }
    }

    private static final int LARGEST_GROUP = 128;

    private final SqliteSession session;
    private final BlockingQueue<Write<?>> waiting = new LinkedBlockingQueue<>();
    private final Write<Boolean> last = new Write<>(any -> true);
    private boolean closed;

    GroupCommit(SqliteSession session) {
        this.session = session;
        Thread writer = new Thread(this::writeUntilClosed, "sqlite-writer");
        writer.setDaemon(true);
        writer.start();
    }

    <T> T write(Backend.Use<T> change) throws SQLException {
        Write<T> write = new Write<>(change);
        synchronized (this) {
            if (closed) {
                throw new SQLException("The database is closed");
            }
            waiting.add(write);
        }
        return write.outcome();
    }

    private void writeUntilClosed() {
        List<Write<?>> group = new ArrayList<>();
        while (!last.ended.isDone()) {
            try {
                group.add(waiting.take());
                commit(group);
            } catch (InterruptedException | SQLException | RuntimeException | Error e) {
                group.stream().filter(write -> write.failure == null).forEach(write -> write.failure = e);
            }
            group.forEach(write -> write.ended.complete(true));
            group.clear();
        }
    }

    private void commit(List<Write<?>> group) throws SQLException {
        try {
            session.run("BEGIN IMMEDIATE");
        } catch (SQLException locked) {
            // They have waited for the same lock, and must not each wait as long again.
            waiting.drainTo(group);
            throw locked;
        }
        try {
            for (int at = 0; at < group.size(); at++) {
                group.get(at).applyTo(session);
                waiting.drainTo(group, LARGEST_GROUP - group.size());
            }
            session.run("COMMIT");
        } catch (SQLException | RuntimeException | Error e) {
            try {
                session.run("ROLLBACK");
            } catch (SQLException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw e;
        }
    }

    /** What was handed in before is still written. */
    @Override
    public void close() throws SQLException {
        synchronized (this) {
            if (!closed) {
                closed = true;
                waiting.add(last);
            }
        }
        last.ended.join();
        session.close();
    }
}
