package dev.waybill.storage;

import com.zaxxer.hikari.HikariDataSource;
import dev.waybill.config.ConfigurationException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.sql.DataSource;

/** Copies of the database: backups, the move from SQLite to PostgreSQL, and some tables for a rehearsal. */
public final class Copies {
    private static final int ROWS_PER_BATCH = 500;

    private Copies() {}

    /** @param file empty. It keeps its mode, and SQLite gives the same to the side files that it makes on the way */
    public static void backUp(StorageSettings storage, Path file) {
        if (storage.postgres() == null) {
            Engine.refuseNewer(existing(storage));
            try (Connection live = DriverManager.getConnection(
                            "jdbc:sqlite:" + existing(storage).toUri());
                    PreparedStatement copy = live.prepareStatement("VACUUM INTO ?")) {
                copy.setString(1, file.toAbsolutePath().toString());
                copy.execute();
            } catch (SQLException e) {
                throw failed(e);
            }
        } else {
            try (HikariDataSource live = Engine.postgres(storage.postgres())) {
                Engine.refuseNewer(live);
                DataSource copy = Engine.sqlite(file);
                Engine.migrate(copy, false);
                copy(live, copy, false);
            }
        }
    }

    /** All or nothing, and refused while a service runs on the SQLite file. Returns each table's rows. */
    public static Map<String, Long> moveToPostgres(StorageSettings storage) {
        if (storage.postgres() == null) {
            throw new ConfigurationException(
                    "waybill.database: is missing; it names the PostgreSQL database to copy into");
        }
        Path file = existing(storage);
        try (DataDirectory unused = new DataDirectory(new StorageSettings(storage.dataDir(), null));
                HikariDataSource postgres = Engine.postgres(storage.postgres())) {
            // Both first, so that neither is upgraded for a copy that is then refused.
            Engine.refuseNewer(file);
            Engine.refuseNewer(postgres);
            DataSource sqlite = Engine.sqlite(file);
            Engine.migrate(sqlite, false);
            Engine.migrate(postgres, true);
            return copy(sqlite, postgres, true);
        }
    }

    /** Only reads the live database, and does not migrate it. The scratch one is SQLite, and has no rows in these tables. */
    public static void copyTables(StorageSettings live, StorageSettings scratch, List<String> tables) {
        try (HikariDataSource postgres = live.postgres() == null ? null : Engine.postgres(live.postgres());
                Connection from = postgres == null
                        ? DriverManager.getConnection(
                                "jdbc:sqlite:" + existing(live).toUri())
                        : postgres.getConnection();
                Connection to = Engine.sqlite(existing(scratch)).getConnection()) {
            from.setAutoCommit(false);
            to.setAutoCommit(false);
            for (String table : tables) {
                copyRows(from, to, table);
            }
            to.commit();
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    private static Path existing(StorageSettings storage) {
        Path file = Engine.fileIn(storage.dataDir());
        if (!Files.isRegularFile(file)) {
            throw new ConfigurationException("waybill.data-dir: there is no database at " + file);
        }
        return file;
    }

    private static Map<String, Long> copy(DataSource source, DataSource target, boolean toPostgres) {
        try (Connection from = source.getConnection();
                Connection to = target.getConnection()) {
            if (!toPostgres) {
                from.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            }
            from.setAutoCommit(false);
            to.setAutoCommit(false);
            String version = "SELECT count(version) FROM flyway_schema_history";
            if (!column(from, version).equals(column(to, version))) {
                throw new ConfigurationException("The database is of another release than this command");
            }
            Map<String, Long> rows = new TreeMap<>();
            for (String table : column(
                    toPostgres ? from : to,
                    "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name NOT LIKE 'flyway%'")) {
                if (!column(to, "SELECT 1 FROM " + table + " LIMIT 1").isEmpty()) {
                    throw new ConfigurationException(
                            "waybill.database: it is not empty: " + table + " has rows. Nothing was copied");
                }
                rows.put(table, copyRows(from, to, table));
            }
            if (toPostgres) {
                // From the highest id that was ever used: a dead letter can still name work that is gone.
                for (String restart : column(
                        from,
                        "SELECT 'SELECT setval(pg_get_serial_sequence(''' || name || ''', ''id''), ' || seq || ')' FROM sqlite_sequence WHERE seq > 0")) {
                    column(to, restart);
                }
            }
            to.commit();
            return rows;
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    private static long copyRows(Connection from, Connection to, String table) throws SQLException {
        try (Statement read = from.createStatement()) {
            read.setFetchSize(ROWS_PER_BATCH);
            ResultSet rows = read.executeQuery("SELECT * FROM " + table);
            List<String> columns = new ArrayList<>();
            for (int at = 1; at <= rows.getMetaData().getColumnCount(); at++) {
                columns.add(rows.getMetaData().getColumnName(at));
            }
            long count = 0;
            try (PreparedStatement write = to.prepareStatement("INSERT INTO %s (%s) VALUES (%s)"
                    .formatted(
                            table,
                            String.join(", ", columns),
                            String.join(", ", Collections.nCopies(columns.size(), "?"))))) {
                while (rows.next()) {
                    for (int at = 1; at <= columns.size(); at++) {
                        write.setObject(at, rows.getObject(at));
                    }
                    write.addBatch();
                    if (++count % ROWS_PER_BATCH == 0) {
                        write.executeBatch();
                    }
                }
                write.executeBatch();
            }
            return count;
        }
    }

    private static List<String> column(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }

    private static ConfigurationException failed(SQLException cause) {
        return new ConfigurationException("The database cannot be copied: " + cause.getMessage());
    }
}
