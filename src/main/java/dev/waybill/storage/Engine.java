package dev.waybill.storage;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import dev.waybill.config.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.MigrationVersion;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;

/** Opens and migrates either database. */
final class Engine {

    private Engine() {}

    static Backend open(StorageSettings settings) {
        if (settings.postgres() != null) {
            HikariDataSource pool = postgres(settings.postgres());
            try {
                refuseNewer(pool);
                migrate(pool, true);
            } catch (RuntimeException e) {
                pool.close();
                throw e;
            }
            return new PostgresBackend(pool);
        }
        refuseNewer(fileIn(settings.dataDir()));
        DataSource file = sqlite(fileIn(settings.dataDir()));
        try {
            // SQLite would create it for all to read. It gives the -wal and -shm files the mode of this one.
            OwnerOnly.createFileIfAbsent(fileIn(settings.dataDir()));
            Backend backend = new SqliteBackend(file);
            migrate(file, false);
            return backend;
        } catch (IOException e) {
            throw new ConfigurationException("waybill.data-dir: cannot create the database: " + e);
        } catch (SQLException e) {
            throw new ConfigurationException("waybill.data-dir: " + e.getMessage());
        }
    }

    static Path fileIn(Path dataDir) {
        return dataDir.resolve("waybill.db");
    }

    static DataSource sqlite(Path file) {
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        config.setBusyTimeout(10_000);
        config.setGetGeneratedKeys(false);
        config.setTempStore(SQLiteConfig.TempStore.MEMORY);
        config.setOpenMode(SQLiteOpenMode.NOMUTEX);
        // Erased personal data must not linger in free pages.
        config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + file.toUri());
        return source;
    }

    static HikariDataSource postgres(StorageSettings.Postgres postgres) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(postgres.url());
        config.setUsername(postgres.username());
        config.setPassword(
                postgres.password() == null ? null : postgres.password().reveal());
        // Server error details can quote whole rows, addresses included.
        config.addDataSourceProperty("logServerErrorDetail", "false");
        // A node that freezes inside a transaction must not keep its locks from the others for ever.
        config.setConnectionInitSql("SET idle_in_transaction_session_timeout = '30s'");
        config.setPoolName("waybill");
        config.setMaximumPoolSize(16);
        config.setMinimumIdle(2);
        config.setConnectionTimeout(10_000);
        try {
            return new HikariDataSource(config);
        } catch (HikariPool.PoolInitializationException e) {
            throw new ConfigurationException("waybill.database: " + e.getMessage());
        }
    }

    /** Opens the file without our settings, since setting the journal mode would write to it. */
    static void refuseNewer(Path file) {
        if (Files.exists(file)) {
            SQLiteDataSource plain = new SQLiteDataSource();
            plain.setUrl("jdbc:sqlite:" + file.toUri());
            refuseNewer(flyway(plain, false), "waybill.data-dir");
        }
    }

    static void refuseNewer(HikariDataSource postgres) {
        refuseNewer(flyway(postgres, true), "waybill.database");
    }

    /** Flyway only warns. This build would misread what a newer one stored, and drop what it does not know. */
    private static void refuseNewer(Flyway flyway, String setting) {
        List<MigrationInfo> migrations;
        try {
            migrations = List.of(flyway.info().all());
        } catch (FlywayException e) {
            throw new ConfigurationException(setting + ": " + e.getMessage());
        }
        MigrationVersion stored = newest(migrations, MigrationState::isApplied);
        MigrationVersion known = newest(migrations, MigrationState::isResolved);
        if (stored.compareTo(known) > 0) {
            throw new ConfigurationException(setting + ": the database is from a newer Waybill. Its schema version is "
                    + stored + ", and this Waybill knows up to " + known
                    + ". Run the newer Waybill, or restore a backup from before the upgrade. Nothing was changed");
        }
    }

    private static MigrationVersion newest(List<MigrationInfo> migrations, Predicate<MigrationState> counted) {
        return migrations.stream()
                .filter(migration -> migration.isVersioned() && counted.test(migration.getState()))
                .map(MigrationInfo::getVersion)
                .max(Comparator.naturalOrder())
                .orElse(MigrationVersion.EMPTY);
    }

    static void migrate(DataSource database, boolean postgres) {
        flyway(database, postgres).migrate();
    }

    private static Flyway flyway(DataSource database, boolean postgres) {
        return Flyway.configure()
                .dataSource(database)
                .placeholders(Map.of(
                        "serial",
                        postgres
                                ? "BIGINT GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY"
                                : "INTEGER PRIMARY KEY AUTOINCREMENT",
                        "bytewise",
                        postgres ? "COLLATE \"C\"" : "",
                        "keyOnly",
                        postgres ? "" : " WITHOUT ROWID"))
                .load();
    }
}
