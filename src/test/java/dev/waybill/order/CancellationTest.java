package dev.waybill.order;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CancellationTest {
    @AutoClose
    static final Rig rig = new Rig().start("waybill: {retry: {delays: [1h]}}");

    @Test
    void beforeSubmissionNothingIsEverSent() {
        TestOrder order = TestOrder.mugs().with("/paid", false);
        rig.put(order);

        rig.command(order, "/cancel", "");
        rig.command(order, "/cancel", "");
        rig.put(order.with("/paid", true));

        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("cancelled");
        assertThat(rig.heard(order)).containsExactly("fulfilment.cancelled");
        assertThat(rig.creates(order)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"HANG_AFTER_STORING, 1", "HANG, 0"})
    void duringSubmissionTheOutcomeIsFoundOutFirst(Fault fault, int copies) {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.failCreate(order.id, fault);
        rig.put(order);
        soon().until(() -> rig.creates(order).size() == 1);

        assertThat(rig.command(order, "/cancel", "").path("status").asString()).isEqualTo("cancelling");
        rig.shipBob.release();
        soon().until(() -> rig.api.post(order.path() + "/retry", "").status() == 200);

        rig.awaitStatus(order, "cancelled");
        assertThat(rig.shipBob.orders(order.id)).hasSize(copies).allMatch(StoredOrder::cancelled);
        assertThat(rig.creates(order)).hasSize(1);
    }

    @Test
    void aStagedFileIsTakenBackUnseen() {
        TestOrder order = TestOrder.pan();
        rig.supplier.failNext(SupplierSandbox.Fault.CUT_BEFORE_RENAME);
        rig.put(order);
        soon().until(() -> rig.view(order).at("/pending/0/attempts").asInt() == 1);

        rig.command(order, "/cancel", "");

        rig.awaitStatus(order, "cancelled");
        assertThat(rig.files(order)).isEmpty();
        assertThat(rig.sandbox.dropZone()).isDirectoryNotContaining("glob:**.part");
    }

    @Test
    void aCancelIsRetried() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);
        rig.shipBob.failCancel(order.id, Fault.UNAVAILABLE, Fault.LOSE_REPLY);

        rig.command(order, "/cancel", "");

        rig.awaitHeard(order, "fulfilment.submitted", "fulfilment.cancelled");
    }

    @ParameterizedTest
    @CsvSource({"2, would not cancel it", "1, cancelled only part of it"})
    void a200ThatIsNotASuccessIsARefusal(int picked, String reason) {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.split(rig.submit(order).id(), List.of(Map.of("MUG", 1), Map.of("MUG", 1))).stream()
                .limit(picked)
                .forEach(rig.shipBob::pick);

        rig.command(order, "/cancel", "");

        rig.awaitHeard(order, "fulfilment.submitted", "fulfilment.cancel_refused");
        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("the order is cancelled", reason);
    }

    @Test
    void staffAreToldOfAFileThatCannotBeUnsent() {
        TestOrder order = TestOrder.pan();
        rig.put(order);
        rig.awaitStatus(order, "submitted");

        rig.command(order, "/cancel", "");

        rig.awaitHeard(order, "fulfilment.submitted", "fulfilment.cancel_refused");
        assertThat(rig.awaitDeadLetter(order).path("partner").asString()).isEqualTo("acme");
    }

    @Test
    void aDeliveredOrderCannotBeCancelledButCanBeRefunded() {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.deliver(rig.submit(order).shipmentIds().get(0));

        rig.awaitStatus(order, "delivered");
        rig.assertRefused(order, "/cancel", "", "already delivered");
        rig.command(order, "/refunds", "{\"idempotencyKey\": \"r\", \"full\": true}");

        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("delivered");
    }

    @Test
    void refundsReduceThenCancelAndCountOnce() {
        TestOrder order = TestOrder.of("MUG", 3);
        rig.submit(order);
        String oneMug = "{\"idempotencyKey\": \"r2\", \"lines\": [{\"id\": \"MUG\", \"quantity\": 1}]}";

        rig.command(order, "/refunds", "{\"idempotencyKey\": \"r1\", \"amount\": 5.00}");
        assertThat(rig.awaitIdle(order).path("timeline").toString()).contains("Refunded 5 by staff");
        assertThat(rig.api.post(order.path() + "/refunds", oneMug).status()).isEqualTo(201);
        assertThat(rig.api.post(order.path() + "/refunds", oneMug).status()).isEqualTo(200);
        rig.awaitIdle(order);
        assertThat(rig.shipBob.orders(order.id))
                .filteredOn(copy -> !copy.cancelled())
                .map(StoredOrder::units)
                .containsExactly(Map.of("MUG", 2));

        rig.assertRefused(order, "/refunds", oneMug.replace(": 1", ": 2"), "different refund");
        rig.assertRefused(order, "/refunds", oneMug.replace(": 1", ": 3").replace("r2", "r3"), "has 2 left");
        assertThat(rig.api
                        .post(order.path() + "/refunds", "{\"full\": true}")
                        .json()
                        .path("detail")
                        .asString())
                .contains("idempotencyKey");
        rig.api.send(
                "POST",
                "/api/v1" + order.path() + "/refunds",
                "{\"full\": true}".getBytes(UTF_8),
                Map.of("Idempotency-Key", "r4"));
        rig.awaitStatus(order, "cancelled");
        assertThat(rig.shipBob.orders(order.id)).hasSize(2).allMatch(StoredOrder::cancelled);
    }
}
