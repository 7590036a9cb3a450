package dev.waybill.storage;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.ConfigurationException;
import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** @param postgres null for SQLite */
public record StorageSettings(Path dataDir, @Nullable Postgres postgres) {
    public record Postgres(
            String url, @Nullable String username, @Nullable Secret password) {
        /** Outside the pool. */
        Connection connect() throws SQLException {
            return DriverManager.getConnection(url, username, password == null ? null : password.reveal());
        }
    }

    public static StorageSettings read(Section waybill) {
        Path dataDir = waybill.optional("data-dir", Format.PATH, Path.of("data"));
        if (!waybill.has("database")) {
            return new StorageSettings(dataDir, null);
        }
        Section database = waybill.section("database");
        return new StorageSettings(
                dataDir,
                new Postgres(
                        database.required("url", Format.matching("jdbc:postgresql:.+", "a jdbc:postgresql:// URL")),
                        database.optional("username", Format.TEXT),
                        database.optional("password", Format.SECRET)));
    }

    /** Tries the database without migrating or locking it, so it is safe beside a running service. */
    public String check() {
        if (postgres == null) {
            Path existing = dataDir.toAbsolutePath().normalize();
            while (!Files.exists(existing)) {
                existing = requireNonNull(existing.getParent());
            }
            if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
                throw new ConfigurationException("waybill.data-dir: cannot write to " + existing);
            }
            return "SQLite in " + dataDir;
        }
        try (Connection connection = postgres.connect()) {
            return "PostgreSQL " + connection.getMetaData().getDatabaseProductVersion();
        } catch (SQLException e) {
            throw new ConfigurationException("waybill.database: " + e.getMessage());
        }
    }
}
