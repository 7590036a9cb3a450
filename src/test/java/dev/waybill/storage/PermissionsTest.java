package dev.waybill.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Storage;
import dev.waybill.testing.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Who can read the data folder and backups. */
class PermissionsTest {
    private static final String PRIVATE = "rw-------";
    private static final List<String> FILES = List.of("node-id", "waybill.db", "waybill.db-shm", "waybill.db-wal");

    @TempDir
    Path root;

    @Test
    void aNewFolderAndAllInItAreTheOwnersAlone() throws IOException {
        Path data = root.resolve("var/data");
        try (Database unused = openAndWrite(data)) {
            assertThat(mode(data)).isEqualTo("rwx------");
            assertThat(modesIn(data)).containsOnlyKeys(FILES);
            assertThat(modesIn(data).values()).containsOnly(PRIVATE);
        }
    }

    @Test
    void anOpenFolderIsClosedWithTheFilesThatACrashLeft() throws IOException {
        Path data = Files.createDirectory(root.resolve("data"));
        try (Database unused = openAndWrite(root.resolve("running"))) {
            for (String file : FILES) {
                setMode(Files.copy(root.resolve("running").resolve(file), data.resolve(file)), "rw-rw-r--");
            }
        }
        setMode(Files.createFile(data.resolve("encryption.key")), "rw-r--r--");
        setMode(data, "rwxr-xr-x");

        try (Database unused = openAndWrite(data)) {
            assertThat(mode(data)).isEqualTo("rwx------");
            assertThat(modesIn(data).values()).hasSize(5).containsOnly(PRIVATE);
        }
    }

    @Test
    void aFolderWithOtherUsesIsLeftOpenAndOnlyWaybillsFilesAreClosed() throws IOException {
        setMode(root, "rwxr-xr-x");
        setMode(Files.createFile(root.resolve("notes.txt")), "rw-r--r--");
        try (Database unused = openAndWrite(root)) {
            assertThat(mode(root)).isEqualTo("rwxr-xr-x");
            assertThat(modesIn(root)).containsEntry("notes.txt", "rw-r--r--");
            FILES.forEach(file -> assertThat(modesIn(root)).containsEntry(file, PRIVATE));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBackupIsPrivateAndLeavesNoSideFiles(Storage storage) throws IOException {
        StorageSettings settings = storage.settings(root.resolve("data"));
        Path backups = Files.createDirectory(root.resolve("backups"));
        try (Database unused = new Database(settings)) {
            assertThat(Terminal.run("backup --config " + configuration(settings) + " " + backups.resolve("copy.db")))
                    .startsWith("0 ");
        }
        assertThat(modesIn(backups)).isEqualTo(Map.of("copy.db", PRIVATE));
    }

    @Test
    void theFileThatMigrateLeavesBehindIsClosed() throws IOException {
        Path data = root.resolve("data");
        new Database(Storage.SQLITE.settings(data)).close();
        setMode(data.resolve("waybill.db"), "rw-r--r--");
        setMode(data, "rwxr-xr-x");

        assertThat(Terminal.run("migrate --config " + configuration(Storage.POSTGRESQL.settings(data))))
                .startsWith("0 ");
        assertThat(mode(data)).isEqualTo("rwx------");
        assertThat(modesIn(data).values()).containsOnly(PRIVATE);
    }

    /** SQLite makes its side files at the first write. */
    private static Database openAndWrite(Path data) {
        Database database = new Database(Storage.SQLITE.settings(data));
        database.write(() -> database.sql("DELETE FROM store_polls").run());
        return database;
    }

    private Path configuration(StorageSettings settings) throws IOException {
        return Files.writeString(
                root.resolve("waybill.yaml"),
                "waybill: {data-dir: '%s', database: %s}"
                        .formatted(
                                settings.dataDir(),
                                settings.postgres() == null
                                        ? "null"
                                        : "{url: '" + settings.postgres().url() + "'}"));
    }

    private static Map<String, String> modesIn(Path folder) {
        Map<String, String> modes = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                modes.put(file.getFileName().toString(), mode(file));
            }
        } catch (IOException e) {
            throw new AssertionError(e);
        }
        return modes;
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    private static void setMode(Path path, String mode) throws IOException {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
    }
}
