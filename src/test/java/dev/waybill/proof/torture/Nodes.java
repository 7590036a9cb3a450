package dev.waybill.proof.torture;

import dev.waybill.sandbox.ApiClient;
import dev.waybill.testing.DurablePostgres;
import dev.waybill.testing.Rig;
import dev.waybill.testing.ServiceProcess;
import dev.waybill.testing.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** The processes under test and their database, with what can be done to them. */
final class Nodes implements AutoCloseable {

    static final Duration LEASE = Duration.ofSeconds(3);

    private final class Node {
        final Path configuration;
        ServiceProcess process;
        volatile ApiClient api;

        Node(Path configuration) {
            this.configuration = configuration;
        }

        void start() throws IOException {
            process = launcher.start(configuration);
            api = ApiClient.at(process.awaitPort(), "admin-key");
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final Launcher launcher;
    private final Path folder;
    private final DurablePostgres postgres;
    private int kills;
    private int freezes;
    private int outages;

    Nodes(Rig rig, Storage storage, Launcher launcher, String... overlays) throws IOException {
        this.launcher = launcher;
        folder = rig.sandbox.folder();
        postgres = storage == Storage.POSTGRESQL ? new DurablePostgres(folder.resolve("postgres")) : null;
        rig.configuration(overlays);
        for (String name : postgres == null ? List.of("a") : List.of("a", "b")) {
            Path file = rig.configurationFile(
                    postgres == null ? "{}" : postgres.overlay(),
                    "{waybill: {data-dir: '%s'}, logging: {level: {dev.waybill: info}}}"
                            .formatted(folder.resolve(name)));
            Node node = new Node(Files.move(file, folder.resolve(name + ".yaml")));
            nodes.add(node);
            node.start();
        }
    }

    /** As a load balancer with no health checks would choose. */
    ApiClient any() {
        return nodes.get(ThreadLocalRandom.current().nextInt(nodes.size())).api;
    }

    void killOne(Random random) throws IOException {
        Node node = nodes.get(random.nextInt(nodes.size()));
        node.process.close();
        kills++;
        node.start();
    }

    void freezeOne(Random random) throws IOException, InterruptedException {
        ServiceProcess process = nodes.get(random.nextInt(nodes.size())).process;
        process.signal("STOP");
        Thread.sleep(LEASE.multipliedBy(2).toMillis());
        process.signal("CONT");
        freezes++;
    }

    /** PostgreSQL crashes and restarts. SQLite has no server, so another program takes its write lock. */
    void whileTheDatabaseIsOut(Consumer<ApiClient> probe) throws Exception {
        outages++;
        if (postgres != null) {
            postgres.crash();
            probe.accept(any());
            postgres.restart();
            return;
        }
        try (Connection other = DriverManager.getConnection(
                        "jdbc:sqlite:" + folder.resolve("a/waybill.db") + "?busy_timeout=60000");
                Statement lock = other.createStatement()) {
            lock.execute("BEGIN IMMEDIATE");
            probe.accept(any());
        }
    }

    @Override
    public String toString() {
        return "%d kills, %d freezes past the lease, %d database outages".formatted(kills, freezes, outages);
    }

    @Override
    public void close() throws IOException {
        nodes.forEach(node -> node.process.close());
        if (postgres != null) {
            postgres.close();
        }
    }
}
