package dev.waybill.storage;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.stereotype.Component;

/** Transactions and the few things that SQLite and PostgreSQL do differently. All writes go through {@link #write}. */
@Component
public final class Database implements AutoCloseable {

    private static final class Transaction {
        final Session session;
        final List<Runnable> afterCommit;
        final Set<String> locks = new HashSet<>();

        /** Set when a statement or an inner write has failed, so that catching that cannot commit half of it. */
        @Nullable
        RuntimeException spoiledBy;

        Transaction(Session session, List<Runnable> afterCommit) {
            this.session = session;
            this.afterCommit = afterCommit;
        }

        <T> T join(Supplier<T> part) {
            try {
                return part.get();
            } catch (RuntimeException e) {
                spoiledBy = e;
                throw e;
            }
        }
    }

    @SuppressWarnings("ThreadLocalUsage") // It is for one database, and is removed when each transaction ends.
    private final ThreadLocal<@Nullable Transaction> current = new ThreadLocal<>();

    private final DataDirectory directory;
    private final Backend backend;

    public Database(StorageSettings settings) {
        directory = new DataDirectory(settings);
        try {
            backend = Engine.open(settings);
        } catch (RuntimeException e) {
            directory.close();
            throw e;
        }
    }

    /** @param values one for each {@code ?} */
    public Sql sql(String statement, @Nullable Object... values) {
        return new Sql(this, statement, Arrays.asList(values));
    }

    /**
     * Runs in a transaction, joining the caller's if there is one. It is on disk when the outermost call returns. The
     * change may run on another thread, and others wait behind it, so it calls no partner.
     */
    public <T> T writeAndGet(Supplier<T> change) {
        Transaction joined = current.get();
        if (joined != null) {
            return joined.join(change);
        }
        List<Runnable> afterCommit = new ArrayList<>();
        T result;
        try {
            result = backend.write(session -> apply(new Transaction(session, afterCommit), change));
        } catch (SQLException e) {
            throw new UncategorizedSQLException("A transaction", null, e);
        }
        afterCommit.forEach(Runnable::run);
        return result;
    }

    public void write(Runnable change) {
        writeAndGet(() -> {
            change.run();
            return true;
        });
    }

    /**
     * Runs one item of a batch, so that its failure undoes that item alone and the rest of the transaction can commit.
     * Outside a transaction the item is one of its own.
     *
     * @return what the item threw, if it failed
     */
    public Optional<RuntimeException> tryPart(Runnable part) {
        return writeAndGet(() -> {
            Transaction transaction = transaction();
            // As an update, so that statements held back from before it are not blamed on this part.
            sql("SAVEPOINT part").update();
            RuntimeException spoiledBefore = transaction.spoiledBy;
            Set<String> locksBefore = Set.copyOf(transaction.locks);
            int actionsBefore = transaction.afterCommit.size();
            try {
                part.run();
                if (transaction.spoiledBy != null && spoiledBefore == null) {
                    throw transaction.spoiledBy;
                }
                sql("RELEASE SAVEPOINT part").update();
                return Optional.empty();
            } catch (RuntimeException e) {
                transaction.session.dropHeld();
                sql("ROLLBACK TO SAVEPOINT part").update();
                sql("RELEASE SAVEPOINT part").update();
                transaction.spoiledBy = spoiledBefore;
                transaction.locks.retainAll(locksBefore);
                transaction
                        .afterCommit
                        .subList(actionsBefore, transaction.afterCommit.size())
                        .clear();
                return Optional.of(e);
            }
        });
    }

    /** This transaction's later statements wait for any other that has locked the same name, on whichever node. */
    public void lock(String name) {
        if (isShared() && transaction().locks.add(name)) {
            sql("SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", name).run();
        }
    }

    /** Ends a SELECT that picks rows to claim, so that nodes pass each other instead of queueing. */
    public String skipLocked() {
        return isShared() ? " FOR UPDATE SKIP LOCKED" : "";
    }

    public void afterCommit(Runnable action) {
        transaction().afterCommit.add(action);
    }

    /** The same across restarts on one data folder. */
    public String nodeId() {
        return directory.nodeId();
    }

    /** The connections to a database that other nodes may share. Empty for SQLite. */
    public Optional<DataSource> shared() {
        return backend instanceof PostgresBackend postgres ? Optional.of(postgres.pool()) : Optional.empty();
    }

    <T> T use(String sql, Backend.Use<T> use) {
        Transaction transaction = current.get();
        try {
            return transaction == null ? backend.read(use) : use.apply(transaction.session);
        } catch (SQLException e) {
            RuntimeException failure = new UncategorizedSQLException("A statement", sql, e);
            if (transaction != null) {
                transaction.spoiledBy = failure;
            }
            throw failure;
        }
    }

    private <T> T apply(Transaction transaction, Supplier<T> change) {
        current.set(transaction);
        try {
            T result = change.get();
            if (transaction.spoiledBy != null) {
                throw transaction.spoiledBy;
            }
            return result;
        } finally {
            current.remove();
        }
    }

    private boolean isShared() {
        return backend instanceof PostgresBackend;
    }

    private Transaction transaction() {
        return requireNonNull(current.get(), "This needs a transaction");
    }

    @Override
    public void close() {
        backend.close();
        directory.close();
    }
}
