package dev.waybill.outbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.cli.Main;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.ServiceProcess;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class KilledProcessTest {
    @ParameterizedTest
    @EnumSource(Storage.class)
    void aKillBetweenTheCallAndTheCommitShipsNothingTwice(Storage storage) throws IOException {
        try (Rig rig = new Rig()) {
            TestOrder order = TestOrder.mugs().and("ACME-PAN", 1);
            rig.shipBob.failCreate(order.id, Fault.HANG_AFTER_STORING);
            rig.supplier.failNext(SupplierSandbox.Fault.STALL_UPLOAD);
            // A lease this long shows that a restart does not wait for it.
            try (ServiceProcess doomed =
                    serve(rig.configurationFile(storage.overlay(), "waybill: {outbox: {lease: 1h}}"))) {
                rig.talkTo(doomed.awaitPort()).put(order);
                Rig.soon().until(() -> rig.shipBob.orders().size() == 1 && hasPartialFile(rig));
            }

            rig.start();

            JsonNode view = rig.awaitStatus(order, "submitted");
            assertThat(rig.creates(order)).hasSize(1);
            assertThat(view.at("/fulfilments/0/providerReference").asLong())
                    .isEqualTo(rig.shipBob.orders().get(0).id());
            assertThat(rig.files(order)).hasSize(1);
        }
    }

    @Test
    void sigtermLetsACallInFlightFinish() throws IOException {
        try (Rig rig = new Rig();
                ServiceProcess process =
                        serve(rig.configurationFile("spring: {lifecycle: {timeout-per-shutdown-phase: 30s}}"))) {
            CompletableFuture<Void> answer = new CompletableFuture<>();
            rig.store.onEvent(event -> answer.join());
            TestOrder order = TestOrder.mugs();
            rig.talkTo(process.awaitPort()).put(order);
            rig.awaitHeard(order, "fulfilment.submitted");

            CompletableFuture<Process> exit = process.stop();
            Rig.soon()
                    .until(() -> rig.api
                                    .send("GET", "/actuator/health/readiness", new byte[0], Map.of())
                                    .status()
                            == 503);
            answer.complete(null);
            exit.join();

            rig.start().awaitIdle(order);
            assertThat(rig.store.attempts()).hasSize(1);
        }
    }

    private static ServiceProcess serve(Path configuration) throws IOException {
        ProcessBuilder java = ServiceProcess.java(Main.class, "serve", "--config", configuration.toString());
        java.command().add(1, "-XX:TieredStopAtLevel=1");
        return new ServiceProcess(java, configuration.getParent());
    }

    private static boolean hasPartialFile(Rig rig) {
        File[] files = rig.sandbox.dropZone().toFile().listFiles();
        return files != null && files.length == 1 && files[0].length() > 0;
    }
}
