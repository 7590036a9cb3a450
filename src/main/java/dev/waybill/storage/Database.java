package dev.waybill.storage;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import dev.waybill.config.ConfigurationException;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Transactions and the few things that SQLite and PostgreSQL do differently. All writes go through {@link #write}. */
@Component
public final class Database implements AutoCloseable {
    private final boolean postgres;
    private final DataDirectory directory;
    private final HikariDataSource pool;
    private final JdbcClient sql;
    private final TransactionTemplate transactions;

    /** SQLite has one writer. Queueing here is fair and prompt, where its own busy handler sleeps and polls. */
    private final ReentrantLock sqliteWriter = new ReentrantLock(true);

    public Database(StorageSettings settings) {
        postgres = settings.postgres() != null;
        directory = new DataDirectory(settings);
        try {
            pool = settings.postgres() == null
                    ? Engine.sqlite(Engine.fileIn(settings.dataDir()))
                    : Engine.postgres(settings.postgres());
        } catch (ConfigurationException e) {
            directory.close();
            throw e;
        }
        Engine.migrate(pool, postgres);
        sql = JdbcClient.create(pool);
        transactions = new TransactionTemplate(new JdbcTransactionManager(pool));
    }

    /** @param values one for each {@code ?} */
    public JdbcClient.StatementSpec sql(String statement, @Nullable Object... values) {
        return sql.sql(statement).params(Arrays.asList(values));
    }

    /** Runs in a transaction, joining the caller's if there is one. It is on disk when the outermost call returns. */
    public <T> T writeAndGet(Supplier<T> change) {
        if (postgres) {
            return requireNonNull(transactions.execute(status -> change.get()));
        }
        sqliteWriter.lock();
        try {
            return requireNonNull(transactions.execute(status -> change.get()));
        } finally {
            sqliteWriter.unlock();
        }
    }

    public void write(Runnable change) {
        writeAndGet(() -> {
            change.run();
            return true;
        });
    }

    /** Until this transaction ends, any other that locks the same name waits, on whichever node. */
    public void lock(String name) {
        if (postgres) {
            sql("SELECT pg_advisory_xact_lock(hashtextextended(?, 0))")
                    .param(name)
                    .query()
                    .listOfRows();
        }
    }

    /** Ends a SELECT that picks rows to claim, so that nodes pass each other instead of queueing. */
    public String skipLocked() {
        return postgres ? " FOR UPDATE SKIP LOCKED" : "";
    }

    public void afterCommit(Runnable action) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                action.run();
            }
        });
    }

    /** The same across restarts on one data folder. */
    public String nodeId() {
        return directory.nodeId();
    }

    @Override
    public void close() {
        pool.close();
        directory.close();
    }
}
