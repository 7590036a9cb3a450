package dev.waybill.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.ConfigurationException;
import dev.waybill.storage.StorageSettings;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** After a roll-back of the program alone, the database is ahead of it. */
class NewerDatabaseTest {
    @AutoClose
    final Rig rig = new Rig();

    final Path dataDir = rig.sandbox.folder().resolve("data");

    @ParameterizedTest
    @EnumSource
    void startUpAndBackupRefuseIt(Storage storage) throws IOException {
        StorageSettings database = storage.settings(dataDir);
        String[] refusal = makeNewer(database);
        Object before = contents(database);
        Path copy = rig.sandbox.folder().resolve("copy.db");

        assertThatThrownBy(() -> rig.start(Rows.overlay(database)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll(refusal);
        assertThat(Terminal.run("backup --config " + rig.configurationFile() + " " + copy))
                .startsWith("2 ")
                .contains(refusal);

        assertThat(copy).doesNotExist();
        assertThat(contents(database)).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void migrateRefusesItAtEitherEndAndLeavesTheOtherAlone(Storage newer) throws IOException {
        StorageSettings from = Storage.SQLITE.settings(dataDir);
        StorageSettings to = Storage.POSTGRESQL.settings(dataDir);
        String[] refusal = makeNewer(newer == Storage.SQLITE ? from : to);
        Rows.migrate(newer == Storage.SQLITE ? to : from, "1");
        List<Object> before = List.of(contents(from), contents(to));

        assertThat(Terminal.run("migrate --config " + rig.configurationFile(Rows.overlay(to))))
                .startsWith("2 ")
                .contains(refusal);

        assertThat(List.of(contents(from), contents(to))).isEqualTo(before);
    }

    /** Returns what the refusal must say. */
    private static String[] makeNewer(StorageSettings database) throws IOException {
        Rows.migrate(database, "latest");
        JdbcTemplate sql = new JdbcTemplate(new DriverManagerDataSource(Rows.url(database)));
        int known =
                sql.queryForObject("SELECT max(CAST(version AS INTEGER)) FROM flyway_schema_history", Integer.class);
        // As text, 100 would sort before the versions that are known.
        sql.update("""
                INSERT INTO flyway_schema_history (installed_rank, version, description, type, script, installed_by, execution_time, success)
                VALUES (100, '100', 'later', 'SQL', 'V100__later.sql', 'waybill', 1, true)""");
        return new String[] {
            (database.postgres() == null ? "waybill.data-dir" : "waybill.database")
                    + ": the database is from a newer Waybill",
            "schema version is 100, and this Waybill knows up to " + known + ".",
            "restore a backup"
        };
    }

    /** SQLite's bytes, or the rows of each of PostgreSQL's tables. */
    private Object contents(StorageSettings database) throws IOException {
        if (database.postgres() == null) {
            return Arrays.hashCode(Files.readAllBytes(dataDir.resolve("waybill.db")));
        }
        JdbcTemplate sql = new JdbcTemplate(new DriverManagerDataSource(Rows.url(database)));
        return sql
                .queryForList("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1", String.class)
                .stream()
                .map(table -> Map.of(table, sql.queryForList("SELECT * FROM " + table)))
                .toList();
    }
}
