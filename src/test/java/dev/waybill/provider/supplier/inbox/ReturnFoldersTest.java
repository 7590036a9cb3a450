package dev.waybill.provider.supplier.inbox;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class ReturnFoldersTest {
    @AutoClose
    final Rig rig = new Rig();

    @ParameterizedTest
    @EnumSource
    void aFileIsReadOnceItIsWholeAndThenArchived(Storage storage) {
        rig.start(storage.overlay(), "waybill: {providers: {acme: {tracking: {path: /tracking, settle: 10m}}}}");
        TestOrder order = rig.supply(TestOrder.pan());
        String half = "Order,Tracking\n" + order.id + ",AB12";
        rig.supplier.leave("/tracking/other.csv.part", half + "\n");
        Path file = rig.supplier.leave("/tracking/day [1]*.csv", half);

        lookAfter(0, 11);
        assertThat(rig.view(order).path("status").asString()).isEqualTo("submitted");

        rig.supplier.leave("/tracking/day [1]*.csv", half + "34\n");
        lookAfter(0, 11);
        assertThat(rig.awaitStatus(order, "shipped")
                        .at("/fulfilments/0/shipments/0/trackingNumber")
                        .asString())
                .isEqualTo("AB1234");
        assertThat(file).exists();

        lookAfter(30);
        assertThat(file.resolveSibling("archive").resolve(file.getFileName())).exists();
        assertThat(file).doesNotExist();
    }

    @Test
    void aFileThatCannotBeMovedIsReadOnceAndAnUnreadableOneIsADeadLetter() {
        rig.start("waybill: {providers: {acme: {tracking: {path: /tracking, done-file: .ok, settle: 10m}}}}");
        TestOrder order = rig.supply(TestOrder.pan());
        TestOrder foreign = rig.supply(TestOrder.pan());
        rig.supplier.failNext(SupplierSandbox.Fault.DENY_RENAME);
        Path file = rig.supplier.leave("/tracking/a.csv", "Order,Tracking\n" + order.id + ",AB1");
        rig.supplier.leave("/tracking/b.csv", "Order,Paket\n" + foreign.id + ",AB2");
        lookAfter(0, 60);
        assertThat(rig.view(order).path("status").asString()).isEqualTo("submitted");

        rig.supplier.leave("/tracking/a.ok", "");
        rig.supplier.leave("/tracking/b.csv.ok", "");
        lookAfter(0, 0, 0, 0);

        rig.awaitStatus(order, "shipped");
        assertThat(file).exists();
        assertThat(rig.api.get("/providers/acme/log").json().path("items")).hasSize(1);
        JsonNode letter = rig.awaitDeadLetter("b.csv: It has no column 'Tracking Number'");
        rig.start("waybill: {providers: {acme: {tracking: {columns: {tracking-number: Paket}}}}}")
                .replay(letter);
        rig.awaitStatus(foreign, "shipped");
    }

    private void lookAfter(int... minutes) {
        for (int wait : minutes) {
            awaitQuiet();
            rig.clock.advance(Duration.ofMinutes(wait));
            rig.api.post("/providers/acme/poll", "");
            awaitQuiet();
        }
    }

    /** A look that is running is due again when its lease ends, within a minute. */
    private void awaitQuiet() {
        soon().until(() -> {
            String due = rig.lane("inboxes.acme").path("nextDueAt").asString("");
            return due.isEmpty()
                    || Instant.parse(due).isAfter(rig.clock.instant().plus(Duration.ofMinutes(2)));
        });
    }
}
