package dev.waybill.audit;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.Poison;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Waybill against a provider. It is on PostgreSQL, where one failed statement spoils its transaction. */
class ProviderAuditTest {
    static final Duration PAST_THE_LISTING_TIME = Duration.ofMinutes(2);
    static final Duration PAST_THE_GRACE = Duration.ofMinutes(31);

    @AutoClose
    static final Rig rig = new Rig().start(Storage.POSTGRESQL.overlay());

    /** Returns its dead letter. */
    static JsonNode lose(TestOrder order) {
        rig.shipBob.loseOrder(rig.submit(order).id());
        rig.clock.advance(PAST_THE_LISTING_TIME);
        assertThat(differences(order)).containsExactly("missing-at-provider suspected");
        assertThat(rig.deadLetters(order)).isEmpty();
        rig.clock.advance(PAST_THE_GRACE);
        return rig.awaitDeadLetter(order, "missing-at-provider");
    }

    static TestOrder cancelledAtShipBob() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);
        rig.command(order, "/cancel", "");
        rig.awaitStatus(order, "cancelled");
        rig.clock.advance(PAST_THE_LISTING_TIME);
        return order;
    }

    static List<String> differences(TestOrder order) {
        return Reports.differences(rig.audit(), order);
    }

    static long shipment(TestOrder order) {
        return rig.shipBob.orders(order.id).get(0).shipmentIds().get(0);
    }

    @Test
    void aLostOrderHasOneDeadLetterWhichClosesWhenItTurnsUp() {
        TestOrder order = TestOrder.mugs();
        JsonNode letter = lose(order);
        assertThat(letter.path("reason").asString()).contains("says that it has no order", "2 x MUG", "reroute");
        rig.awaitStatus(order, "exception");
        rig.audit();
        assertThat(rig.deadLetters(order)).containsExactly(letter);

        rig.shipBob.restoreOrder(rig.shipBob.orders(order.id).get(0).id());

        assertThat(differences(order)).isEmpty();
        assertThat(rig.deadLetters(order)).isEmpty();
        rig.awaitStatus(order, "submitted");
        assertThat(rig.creates(order)).hasSize(1);
    }

    @Test
    void anAbsenceThatEndsWithinTheGraceTimeIsNeverReported() {
        TestOrder order = TestOrder.mugs();
        long id = rig.submit(order).id();
        rig.shipBob.loseOrder(id);
        rig.clock.advance(PAST_THE_LISTING_TIME);
        assertThat(differences(order)).hasSize(1);

        rig.shipBob.restoreOrder(id);
        rig.clock.advance(PAST_THE_GRACE);

        rig.awaitIdle(order);
        assertThat(rig.timeline(order)).doesNotContain("dead_letter.opened", "fulfilment.exception");
    }

    @Test
    void aLostOrderIsSentAgainOnlyWhenStaffRerouteIt() {
        TestOrder order = TestOrder.mugs();
        rig.replay(lose(order));
        rig.awaitDeadLetter(order, "missing-at-provider");
        assertThat(rig.creates(order)).hasSize(1);

        rig.command(order, rig.fulfilment(order, 0) + "/reroute", "{\"provider\": \"shipbob\"}");

        rig.awaitStatus(order, "submitted");
        rig.awaitNoDeadLetter(order);
        assertThat(rig.creates(order)).hasSize(2);
        assertThat(rig.places(order)).containsExactly("MUG: 2 atProvider");
    }

    @Test
    void aLostOrderThatTurnsUpAfterItWasSentAgainIsNotShippedTwice() {
        TestOrder order = TestOrder.mugs();
        lose(order);
        rig.command(order, rig.fulfilment(order, 0) + "/reroute", "{\"provider\": \"shipbob\"}");
        soon().until(() -> rig.shipBob.orders(order.id).size() == 2);
        rig.awaitIdle(order);

        rig.shipBob.restoreOrder(rig.shipBob.orders(order.id).get(0).id());
        rig.clock.advance(PAST_THE_LISTING_TIME);
        rig.audit();

        soon().untilAsserted(() -> assertThat(rig.shipBob.orders(order.id))
                .extracting(ShipBobSandbox.StoredOrder::cancelled)
                .containsExactlyInAnyOrder(true, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"shipped", "cancelled"})
    void staffSayWhatBecameOfALostOrder(String outcome) {
        TestOrder order = TestOrder.mugs();

        rig.resolve(lose(order), "{\"outcome\": \"" + outcome + "\"}");

        rig.awaitStatus(order, outcome);
        assertThat(differences(order)).isEmpty();
        assertThat(rig.places(order)).containsExactly("MUG: 2 " + outcome);
        assertThat(rig.creates(order)).hasSize(1);
    }

    @Test
    void anOrderInReviewIsAnExceptionAndThenADeadLetter() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);
        rig.shipBob.review(shipment(order));
        rig.clock.advance(Duration.ofHours(1));
        assertThat(differences(order)).isEmpty();
        rig.awaitStatus(order, "exception");

        rig.clock.advance(Duration.ofHours(25));
        rig.audit();
        assertThat(rig.awaitDeadLetter(order, "stalled").path("reason").asString())
                .contains("ImportReview");

        rig.shipBob.resume(shipment(order));
        rig.audit();
        rig.awaitNoDeadLetter(order);
    }

    @Test
    void anOrderThatIsLiveAgainAfterItsCancellationIsCancelledAgain() {
        TestOrder order = cancelledAtShipBob();
        rig.shipBob.resume(shipment(order));

        rig.audit();

        soon().until(() -> rig.shipBob.orders(order.id).get(0).cancelled());
        rig.clock.advance(PAST_THE_GRACE);
        assertThat(differences(order)).isEmpty();
    }

    @Test
    void oneThatCannotBeCancelledAgainIsADeadLetter() {
        TestOrder order = cancelledAtShipBob();
        rig.shipBob.pick(shipment(order));
        rig.audit();
        rig.clock.advance(PAST_THE_GRACE);

        rig.audit();

        assertThat(rig.awaitDeadLetter(order, "live-at-provider").path("reason").asString())
                .contains("is going ahead");
    }

    @Test
    void aReportThatCannotBeStoredDoesNotEndItsPoll() {
        List<TestOrder> orders = List.of(TestOrder.mugs(), TestOrder.mugs(), TestOrder.mugs());
        orders.forEach(rig::submit);
        orders.forEach(rig::awaitIdle);
        TestOrder bad = orders.get(1);
        Poison poison = Poison.order(rig, bad);
        rig.webhooks(false);
        orders.forEach(order -> rig.shipBob.ship(shipment(order), "UPS", "1Z" + order.id));
        rig.webhooks(true);

        rig.poll();
        rig.awaitStatus(orders.get(0), "shipped");
        rig.awaitStatus(orders.get(2), "shipped");
        rig.clock.advance(PAST_THE_GRACE);
        assertThat(Reports.part(rig.audit(), "providers.shipbob")
                        .path("unchecked")
                        .toString())
                .contains(bad.id);
        assertThat(rig.awaitDeadLetter(bad, "unreadable-at-provider")
                        .path("reason")
                        .asString())
                .contains(Poison.MESSAGE);

        poison.cure();
        rig.poll();
        rig.awaitStatus(bad, "shipped");
        rig.awaitNoDeadLetter(bad);
    }

    @Test
    void anOutageFailsTheAuditAndBlamesNoOrder() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);
        rig.clock.advance(PAST_THE_GRACE);
        rig.shipBob.failList(
                Collections.nCopies(20, ShipBobSandbox.Fault.UNAVAILABLE).toArray(ShipBobSandbox.Fault[]::new));

        JsonNode report = rig.audit();
        rig.shipBob.clearFaults();

        JsonNode part = Reports.part(report, "providers.shipbob");
        assertThat(part.path("state").asString()).isEqualTo("failed");
        assertThat(part.path("unchecked").toString()).contains("503");
        assertThat(Reports.differences(report, order)).isEmpty();
    }

    @Test
    void aCancelledOrderThatShipsInANewBoxIsADeadLetter() {
        TestOrder order = cancelledAtShipBob();
        long id = rig.shipBob.orders(order.id).get(0).id();
        List<Long> boxes = rig.shipBob.split(id, List.of(Map.of("MUG", 1), Map.of("MUG", 1)));
        rig.webhooks(false);
        boxes.forEach(box -> rig.shipBob.ship(box, "UPS", "1Z" + box));
        rig.webhooks(true);

        rig.audit();

        assertThat(rig.awaitDeadLetter(order, "discrepancy").path("reason").asString())
                .contains("the order is cancelled");
    }

    @Test
    void aLostOrderThatShipsAfterStaffWaivedItIsADeadLetter() {
        TestOrder order = TestOrder.mugs();
        rig.resolve(lose(order), "");
        rig.awaitStatus(order, "cancelled");

        rig.shipBob.restoreOrder(rig.shipBob.orders(order.id).get(0).id());
        rig.shipBob.ship(shipment(order), "UPS", "1Z" + order.id);

        JsonNode letter = rig.awaitDeadLetter(order, "waived-but-sent");
        assertThat(letter.path("reason").asString()).contains("2 x MUG", "need not ship");
        rig.resolve(letter, "");
        assertThat(differences(order)).isEmpty();
        assertThat(rig.deadLetters(order)).isEmpty();
        assertThat(rig.places(order)).containsExactly("MUG: 2 shipped");
    }

    @Test
    void theDeadLetterOfARefusedCancellationSaysWhenTheParcelHasLeft() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);
        rig.shipBob.pick(shipment(order));
        rig.command(order, "/cancel", "");
        JsonNode before = rig.awaitDeadLetter(order, "discrepancy");

        rig.shipBob.ship(shipment(order), "UPS", "1Z" + order.id);

        rig.awaitStatus(order, "shipped");
        JsonNode after = rig.awaitDeadLetter(order, "discrepancy");
        assertThat(before.path("reason").asString()).contains("confirm the cancellation");
        assertThat(after.path("id")).isEqualTo(before.path("id"));
        assertThat(after.path("reason").asString())
                .contains("A parcel has already left")
                .doesNotContain("confirm the cancellation");
    }
}
