package dev.waybill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreviewTest {
    @Test
    void printsTheSplitAndTheBytesAndSendsNothing() throws IOException {
        PrintStream console = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try (Rig rig = new Rig()) {
            Path configuration = rig.configurationFile(
                    "waybill: {providers: {acme: {csv: {columns: {Sku: Größe}, charset: iso-8859-1}}}}");
            System.setOut(new PrintStream(output, true, UTF_8));

            int status = Main.commandLine()
                    .execute("preview", "--config", configuration.toString(), "config/demo/orders/1001.json");

            assertThat(output.toString(StandardCharsets.ISO_8859_1))
                    .contains(
                            "== shipbob: 2 x MUG-BLU",
                            "\"order_number\":\"1001\"",
                            "== acme: 1 x ACME-PAN",
                            "Chosen by rule 1 (sku: ACME-*)",
                            ".csv (17 bytes)\nGröße\r\nACME-PAN\r\n");
            assertThat(status).isZero();
            assertThat(rig.shipBob.calls()).isEmpty();
            assertThat(rig.supplier.logins()).isZero();
        } finally {
            System.setOut(console);
        }
    }

    @ParameterizedTest
    @EnumSource
    void usesTheCatalogueOfARunningService(Storage storage) throws IOException {
        PrintStream console = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try (Rig rig = new Rig().start(storage.overlay(), """
                waybill:
                  providers: {acme: {csv: {columns: {PoNumber: PO, Sku: SKU, UnitCost: Cost}}}}
                  routing: [{lowest-cost: [shipbob, acme]}, {provider: shipbob}]
                """)) {
            rig.api.put(
                    "/mappings/MUG-BLU",
                    "{\"providers\": {\"acme\": {\"sku\": \"M-1\", \"additional\": {\"cost\": 3.2}}}}");
            System.setOut(new PrintStream(output, true, UTF_8));

            Main.commandLine()
                    .execute("preview", "--config", rig.configurationFile().toString(), "config/demo/orders/1001.json");

            assertThat(output.toString(UTF_8))
                    .contains("Chosen by rule 1 (lowest-cost: shipbob, acme)", "1001-1,M-1,3.20");
            assertThat(rig.api.get("/orders").json().path("items")).isEmpty();
        } finally {
            System.setOut(console);
        }
    }
}
