package dev.waybill.testing;

import dev.waybill.storage.StorageSettings;
import dev.waybill.text.Text;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** The two databases. One PostgreSQL server serves the whole test run, with a new database for each use. */
public enum Storage {
    SQLITE,
    POSTGRESQL;

    private static EmbeddedPostgres server;

    /** Configuration for an empty database. */
    public String overlay() {
        return this == SQLITE ? "{}" : "waybill: {database: {url: '%s'}}".formatted(newDatabase());
    }

    public StorageSettings settings(Path dataDir) {
        return new StorageSettings(
                dataDir, this == SQLITE ? null : new StorageSettings.Postgres(newDatabase(), null, null));
    }

    private static synchronized String newDatabase() {
        try {
            if (server == null) {
                server = PostgresBuild.onLoopback().start();
            }
            String name = "waybill_" + Text.newId();
            try (Connection admin = server.getPostgresDatabase().getConnection();
                    Statement sql = admin.createStatement()) {
                sql.execute("CREATE DATABASE " + name);
            }
            return server.getJdbcUrl("postgres", name);
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
