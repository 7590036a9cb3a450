package dev.waybill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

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
}
