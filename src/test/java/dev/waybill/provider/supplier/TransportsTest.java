package dev.waybill.provider.supplier;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class TransportsTest {
    @TempDir
    Path folder;

    @AutoClose
    final Rig rig = new Rig();

    @Test
    void ftpsCarriesFilesBothWaysAndSurvivesALostReply() throws Exception {
        try (FtpSite site = new FtpSite(folder, true)) {
            rig.start(
                    site.settings("timeout: 10s"),
                    "waybill: {providers: {acme: {tracking: {path: /back, settle: 50ms}}}}");
            Path back = Files.createDirectory(site.root.resolve("back"));
            TestOrder first = TestOrder.pan();
            rig.put(first);
            awaitFault("Cannot set up TLS");
            assertThat(site.commands).doesNotContain("PASS");

            rig.start(site.settings("certificate: '" + site.certificate + "'"));
            String reference = rig.awaitStatus(first, "submitted")
                    .at("/fulfilments/0/providerReference")
                    .asString();
            assertThat(site.root.resolve(reference.substring("ftp:/".length())))
                    .content(UTF_8)
                    .contains(first.id + ",ACME-PAN,")
                    .endsWith("\r\n");
            assertThat(site.commands).contains("PROT");

            site.loseRenameReply.set(true);
            TestOrder second = rig.supply(TestOrder.pan());
            assertThat(site.root.resolve("collected.csv")).content(UTF_8).contains(second.id);
            assertThat(site.root.resolve("orders").toFile().list()).hasSize(1);

            Files.writeString(back.resolve("shipped today.csv"), "Order,Tracking\n" + first.id + ",AB1\n");
            rig.api.post("/providers/acme/poll", "");
            rig.awaitStatus(first, "shipped");
            soon().until(() -> Files.exists(back.resolve("archive/shipped today.csv")));
        }
    }

    @Test
    void plainFtpIsUsedOnlyWhenAskedFor() throws Exception {
        try (FtpSite site = new FtpSite(folder, false)) {
            TestOrder order = TestOrder.pan();
            rig.start(site.settings("path: /in/new")).put(order);
            awaitFault("set ftp.security: plain");
            assertThat(site.commands).doesNotContain("USER", "PASS");

            rig.start(site.settings("security: plain")).awaitStatus(order, "submitted");
            assertThat(site.root.resolve("in/new")).isDirectoryContaining("glob:**/" + order.id + "-*.csv");
        }
    }

    @Test
    void aFileThatIsSweptAwayAfterAnUnfinishedFtpRenameIsNotSubmitted() throws Exception {
        try (FtpSite site = new FtpSite(folder, false)) {
            TestOrder order = TestOrder.pan();
            site.sweepAtRename.set(true);

            rig.start(site.settings("security: plain")).put(order);

            assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("has gone", "Ask the supplier");
            assertThat(site.commands).doesNotContain("RNTO");
            rig.command(order, rig.fulfilment(order, 0) + "/send-again", "");
            rig.awaitStatus(order, "submitted");
            assertThat(site.root.resolve("orders").toFile().list()).hasSize(1);
        }
    }

    @Test
    void aLocalFolderIsNeverMadeAndANameIsNeverOverwritten() throws IOException {
        Path share = folder.resolve("share");
        TestOrder first = TestOrder.pan();
        rig.start("waybill: {providers: {acme: {sftp: null, folder: {path: '" + share + "'}, file-name: orders.csv}}}")
                .put(first);
        JsonNode missing = rig.awaitDeadLetter("No such file or folder");

        Files.createDirectory(share);
        rig.replay(missing);
        rig.awaitStatus(first, "submitted");
        TestOrder second = TestOrder.pan();
        rig.put(second);
        JsonNode taken = rig.awaitDeadLetter("has not been collected");
        assertThat(share.resolve("orders.csv")).content(UTF_8).contains(first.id);

        Files.delete(share.resolve("orders.csv"));
        rig.replay(taken);
        rig.awaitStatus(second, "submitted");
        assertThat(share.toFile().list()).containsExactly("orders.csv");
        assertThat(share.resolve("orders.csv")).content(UTF_8).contains(second.id);
    }

    @Test
    void aStagingFolderKeepsTemporaryFilesOutOfTheDropZone() {
        rig.start("waybill: {providers: {acme: {sftp: {staging-path: /staging}}}}");
        rig.supplier.failNext(SupplierSandbox.Fault.CUT_BEFORE_RENAME);

        assertThat(rig.files(rig.supply(TestOrder.pan())))
                .singleElement()
                .satisfies(file -> assertThat(file.path()).startsWith("/orders/"));
        assertThat(rig.sandbox.dropZone().resolveSibling("staging")).isEmptyDirectory();
    }

    @Test
    void aDoneFileTakesThePlaceOfTheRename() throws IOException {
        rig.start("waybill: {providers: {acme: {sftp: {done-file: .done}, file-name: '{=OrderNumber}.csv'}}}");
        rig.supplier.failNext(SupplierSandbox.Fault.CUT_UPLOAD, SupplierSandbox.Fault.DENY_RENAME);

        TestOrder order = rig.supply(TestOrder.pan());

        assertThat(rig.sandbox.dropZone().toFile().list())
                .containsExactlyInAnyOrder(order.id + ".csv", order.id + ".csv.done");
        assertThat(Files.readString(rig.sandbox.dropZone().resolve(order.id + ".csv")))
                .endsWith("04101,US,\r\n");
    }

    @Test
    void aSupplierIsToldOfACancellationAndItsAnswerSettlesIt() {
        rig.start("waybill: {providers: {acme: {cancellations: {path: /cancel}}}}");
        TestOrder order = rig.supply(TestOrder.pan());

        rig.command(order, "/cancel", "");

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("has been sent a cancellation");
        assertThat(rig.supplier.deliveries())
                .hasSize(2)
                .last()
                .satisfies(file -> assertThat(file.path()).startsWith("/cancel/cancel-" + order.id));
        rig.upload("acknowledgement", "Order,Status\n" + order.id + ",Cancelled\n");
        rig.awaitStatus(order, "cancelled");
        assertThat(rig.deadLetters(order)).isEmpty();
    }

    private void awaitFault(String text) {
        soon().untilAsserted(() -> assertThat(
                        rig.lane("providers.acme").path("fault").asString(""))
                .contains(text));
    }
}
