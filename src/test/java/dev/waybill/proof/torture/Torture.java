package dev.waybill.proof.torture;

import dev.waybill.proof.Rule;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine;

@CommandLine.Command(
        name = "torture",
        showDefaultValues = true,
        description =
                "Kill, freeze and mislead real processes, then count from the partners' side. Status 1 on any fault.")
public final class Torture implements Callable<Integer> {

    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final String SETTINGS =
            """
            waybill:
              retry: {delays: [%s]}
              outbox: {lease: %ds, tick: 250ms}
              audit: {interval: 5s, grace: 2s, exception-after: 5s}
              stores: {shop: {timeout: 2s}}
              providers:
                shipbob: {timeout: 2s, list-lag: 1s, poll-interval: 2s, exception-grace: 3s}
                acme:
                  workers: 2
                  stalled-after: 15s
                  sftp: {timeout: 4s}
                  tracking: {path: /tracking, settle: 500ms}
                  acknowledgements: {path: /answers, settle: 500ms}
                  poll-interval: 1s
            """.formatted(String.join(", ", Collections.nCopies(50, "500ms")), Nodes.LEASE.toSeconds());

    /** The built-in route of this id, less the step that finds out whether an earlier rename happened. */
    private static final String WITHOUT_RECOVERY = """
            - route:
                id: supplier-staged-upload
                routeConfigurationId: outbox
                from:
                  uri: direct:supplier-staged-upload
                  steps:
                    - bean: {ref: stagedUploads, method: upload}
                    - bean: {ref: stagedUploads, method: commit}
                    - bean: {ref: stagedUploads, method: rename}
            """;

    @CommandLine.Option(names = "--orders")
    int orders = 10_000;

    @CommandLine.Option(names = "--kills")
    int kills = 50;

    @CommandLine.Option(names = "--seed", description = "Fixes the orders and the mishaps, but not the timing.")
    long seed = 1;

    @CommandLine.Option(names = "--on", split = ",", description = "One SQLite node, two PostgreSQL nodes, or both.")
    List<Storage> storages = List.of(Storage.values());

    @CommandLine.Option(names = "--without-recovery", description = "Switch a guard off. The run must then fail.")
    boolean withoutRecovery;

    @CommandLine.Option(
            names = "--without",
            description = "Switch a rule off: ${COMPLETION-CANDIDATES}. Not every rule is needed by these orders.")
    Rule without;

    @Override
    public Integer call() throws Exception {
        int faults = 0;
        for (Storage storage : storages) {
            System.out.printf("%n%s, seed %d%n", storage, seed);
            faults += runOn(storage);
        }
        return faults == 0 ? 0 : 1;
    }

    private int runOn(Storage storage) throws Exception {
        Random random = new Random(seed);
        try (Rig rig = new Rig();
                Nodes nodes = new Nodes(rig, storage, launcher(rig), SETTINGS, guards(rig));
                Warehouse warehouse = new Warehouse(rig.shipBob, nodes, random.nextLong());
                Collector collector = new Collector(rig.sandbox);
                Shop shop = new Shop()) {
            StoreInbox inbox = new StoreInbox(rig.store);
            Caller caller = new Caller(nodes);
            Scripts scripts = new Scripts(caller, warehouse, collector, inbox);
            Mishaps mishaps = new Mishaps(rig, random);
            Audit audit = new Audit(rig, shop, collector, inbox, caller);
            int rounds = Math.max(1, kills);
            for (int round = 0; round < rounds; round++) {
                List<Sale> sales = IntStream.range(orders * round / rounds, orders * (round + 1) / rounds)
                        .mapToObj(any -> Sale.next(random))
                        .toList();
                mishaps.plan(sales);
                CompletableFuture<Void> sent = shop.send(sales, scripts);
                mishaps.upsetTheStore();
                if (round % 5 == 1) {
                    nodes.freezeOne(random);
                } else if (round % 10 == 2) {
                    nodes.whileTheDatabaseIsOut(audit::probe);
                }
                Thread.sleep(random.nextInt(2500));
                if (round < kills) {
                    nodes.killOne(random);
                }
                sent.get(5, TimeUnit.MINUTES);
            }
            List<String> faults = audit.settle(PATIENCE);
            System.out.printf("  %s%n  %s%n  %s%n  %s%n  %s%n", nodes, mishaps, warehouse, caller, audit);
            faults.stream().limit(20).forEach(fault -> System.out.println("  FAULT " + fault));
            if (faults.isEmpty()) {
                System.out.println("  PASS");
            } else {
                Path kept = Files.createTempDirectory("waybill-torture");
                FileSystemUtils.copyRecursively(rig.sandbox.folder(), kept);
                System.out.println("  FAIL: " + faults.size() + " faults. The logs and data are in " + kept);
            }
            return faults.size();
        }
    }

    private Launcher launcher(Rig rig) throws IOException, ClassNotFoundException {
        return without == null
                ? Launcher.fromTheJar()
                : Launcher.without(without, rig.sandbox.folder().resolve("classes"));
    }

    private String guards(Rig rig) throws IOException {
        Path routes = Files.createDirectory(rig.sandbox.folder().resolve("routes"));
        if (withoutRecovery) {
            Files.writeString(routes.resolve("unguarded.yaml"), WITHOUT_RECOVERY);
        }
        return "waybill: {routes-dir: '%s'}".formatted(routes);
    }
}
