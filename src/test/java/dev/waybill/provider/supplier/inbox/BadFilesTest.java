package dev.waybill.provider.supplier.inbox;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.partner.PartnerJobs;
import dev.waybill.provider.Provider;
import dev.waybill.testing.Poison;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** On PostgreSQL, where an error spoils the transaction. */
class BadFilesTest {

    @AutoClose
    final Rig rig = new Rig();

    void poll() {
        assertThat(rig.api.post("/providers/acme/poll", "").status()).isEqualTo(202);
    }

    Path leave(String path, String content) {
        Path file = rig.supplier.leave(path, content);
        rig.supplier.leave(path + ".ok", "");
        return file;
    }

    @Test
    void aRowThatCannotBeStoredSparesItsOrderAndItsFile() {
        rig.start(Storage.POSTGRESQL.overlay());
        TestOrder mixed = rig.supply(TestOrder.of("ACME-PAN", 2));
        TestOrder good = rig.supply(TestOrder.pan());
        Poison poison = Poison.rows(rig, "orders", "NEW.state LIKE '%BAD111%'");

        JsonNode report = rig.upload(
                "tracking",
                "Order,Tracking,SKU,Quantity\n%1$s,BAD111,ACME-PAN,1\n%1$s,AB2,ACME-PAN,1\n%2$s,AB3,ACME-PAN,1\n"
                        .formatted(mixed.id, good.id));

        assertThat(report.toString()).contains("\"imported\":2", "\"refusedRows\":1");
        rig.awaitStatus(good, "shipped");
        assertThat(rig.view(mixed).path("fulfilments").toString())
                .contains("AB2")
                .doesNotContain("BAD111");
        poison.cure();
        rig.replay(rig.awaitDeadLetter("line 2: It cannot be stored"));
        rig.awaitStatus(mixed, "shipped");
    }

    @Test
    void aMissingFolderStopsNoOtherAndIsStillReported() {
        rig.start(
                Storage.POSTGRESQL.overlay(),
                "waybill: {providers: {acme: {tracking: {path: /tracking, settle: 1s}, acknowledgements: {path: /gone}}}}");
        TestOrder order = rig.supply(TestOrder.pan());
        rig.supplier.leave("/tracking/a.csv", "Order,Tracking\n" + order.id + ",AB1\n");
        poll();

        rig.awaitStatus(order, "shipped");
        soon().until(() -> !rig.deadLetters("Cannot list /gone").isEmpty());

        rig.supplier.leave("/gone/.keep", "");
        poll();
        soon().until(() -> rig.deadLetters("").isEmpty()
                && rig.bean(PartnerJobs.class)
                        .of(Provider.laneOf("acme"), PartnerJobs.Job.POLL)
                        .map(PartnerJobs.History::succeededAt)
                        .isPresent());
    }

    @Test
    void aFileThatFailsStopsNoOtherAndNeverUndoesNewerStock() {
        rig.start(
                Storage.POSTGRESQL.overlay(),
                "waybill: {providers: {acme: {tracking: {path: /tracking, done-file: .ok}, stock: {path: /stock, done-file: .ok}}}}");
        TestOrder first = rig.supply(TestOrder.pan());
        TestOrder second = rig.supply(TestOrder.pan());
        Poison poison = Poison.rows(rig, "partner_log", "NEW.summary LIKE 'a.csv%' OR NEW.summary LIKE 'old.csv%'");
        Poison.rows(rig, "supplier_sightings", "NEW.name = 'odd.csv'");
        Path failing = leave("/tracking/a.csv", "Order,Tracking\n" + first.id + ",AB1\n");
        Path good = leave("/tracking/b.csv", "Order,Tracking\n" + second.id + ",AB2\n");
        leave("/tracking/odd.csv", "Order,Tracking\n");
        leave("/stock/old.csv", "SKU,Stock\nACME-WOK,1\n");
        leave("/stock/recent.csv", "SKU,Stock\nACME-WOK,7\n");
        poll();

        rig.awaitStatus(second, "shipped");
        rig.awaitDeadLetter("old.csv: It could not be imported");
        assertThat(rig.awaitDeadLetter("a.csv: ").path("reason").asString()).contains("odd.csv: ", Poison.MESSAGE);
        soon().untilAsserted(() -> assertThat(good).doesNotExist());
        assertThat(rig.api.get("/providers/acme/stock").text()).contains("\"available\":7");

        poison.cure();
        poll();
        soon().until(() -> !Files.exists(failing));
    }
}
