package dev.waybill.testing;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A PostgreSQL server that flushes each commit, as the tests' shared one does not, and that can be crashed. */
public final class DurablePostgres implements AutoCloseable {

    private final Path folder;
    private EmbeddedPostgres server;

    public DurablePostgres(Path folder) throws IOException {
        this.folder = folder;
        start(0);
    }

    private void start(int port) throws IOException {
        server = PostgresBuild.onLoopback()
                .setDataDirectory(folder)
                .setCleanDataDirectory(false)
                .setPort(port)
                .setPGStartupWait(Duration.ofMinutes(1))
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .start();
        JdbcClient sql = JdbcClient.create(server.getPostgresDatabase());
        assertThat(sql.sql("SHOW fsync").query(String.class).single()).isEqualTo("on");
    }

    public String overlay() {
        return "waybill: {database: {url: '%s'}}".formatted(server.getJdbcUrl("postgres", "postgres"));
    }

    /** Ends it with no checkpoint, so that the next start has to recover. */
    public void crash() throws IOException {
        Path pidFile = folder.resolve("postmaster.pid");
        ServiceProcess.signal(Long.parseLong(Files.readAllLines(pidFile).get(0)), "QUIT");
        soon().until(() -> Files.notExists(pidFile));
        server.close();
    }

    public void restart() throws IOException {
        start(server.getPort());
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
