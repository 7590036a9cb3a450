package dev.waybill.storefront;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.audit.Reports;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.StandIn;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What a store does to an order without saying so. */
class StoreAuditTest extends Shops {
    static final Duration PAST_THE_GRACE = Duration.ofMinutes(31);

    @Override
    boolean hasThreeWooStores() {
        return false;
    }

    /** Polls have then moved past all that has happened, so only an audit can notice the next change. */
    void letThePollsPass(String store) {
        rig.clock.advance(Duration.ofHours(2));
        poll(store);
        rig.clock.advance(Duration.ofHours(2));
        poll(store);
    }

    /** An attempt is a call and its two redeliveries, and the fourth attempt is the last. */
    void failReads(String store, TestOrder order, int attempts) {
        IntStream.range(0, 3 * attempts)
                .forEach(any -> shop(store).plan("/orders/" + order.id, StandIn.Mishap.UNAVAILABLE));
    }

    void awaitRecall(TestOrder order) {
        soon().untilAsserted(() ->
                assertThat(rig.shipBob.orders(order.id)).isNotEmpty().allMatch(ShipBobSandbox.StoredOrder::cancelled));
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    void aPaidOrderThatNoWebhookOrPollShowedIsTaken(String store) {
        letThePollsPass(store);
        TestOrder order = TestOrder.mugs().from(store);
        shop(store).change(order.id, sale -> {
            sale.lines.put("MUG", 2);
            sale.updated = sale.updated.minus(Duration.ofHours(3));
        });

        rig.audit();

        rig.awaitStatus(order, "submitted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    void aDeletedOrderIsADeadLetterAfterTheGraceTimeAndUntilItIsBack(String store) {
        TestOrder order = sell(store, sale -> {});
        atShipBob(order);
        shop(store).changeQuietly(order.id, sale -> sale.deleted = true);

        rig.api.post("/stores/" + store + "/poll", "");
        rig.audit();
        soon().until(() ->
                Reports.differences(rig.api.get("/audit").json(), order).contains("missing-in-store suspected"));
        assertThat(rig.deadLetters(order)).isEmpty();
        rig.clock.advance(PAST_THE_GRACE);
        rig.awaitDeadLetter(order, "missing-in-store");
        assertThat(rig.shipBob.orders(order.id).get(0).cancelled()).isFalse();

        shop(store).changeQuietly(order.id, sale -> sale.deleted = false);
        rig.audit();
        rig.awaitNoDeadLetter(order);
        atShipBob(order);
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    void aProxysPageOfNotFoundLosesNoOrder(String store) {
        TestOrder order = TestOrder.mugs().from(store);
        StandIn.Mishap page = StandIn.Mishap.NOT_FOUND_PAGE;
        shop(store).plan(order.id, page, page, page, page);

        change(store, order, sale -> sale.lines.put("MUG", 2));

        rig.awaitStatus(order, "submitted");
    }

    @Test
    void anOrderThatStaysPartlyPaidIsReportedUntilItIsPaid() {
        TestOrder order = TestOrder.mugs().from("merchello");
        merchello.change(order.id, sale -> {
            sale.lines.put("MUG", 2);
            sale.paid = false;
            sale.trait = "partly paid";
        });
        assertThat(Reports.differences(rig.audit(), order)).isEmpty();

        rig.clock.advance(Duration.ofHours(25));
        rig.audit();
        assertThat(rig.awaitDeadLetter(order, "unpaid").path("reason").asString())
                .contains("Only part of order " + order.id + " is paid for, so none of it has been sent");
        assertThat(isTaken(order)).isFalse();

        merchello.change(order.id, sale -> sale.paid = true);
        poll("merchello");
        atShipBob(order);
        rig.awaitNoDeadLetter(order);
    }

    @Test
    void soIsOneWhoseDepositGaveItAPaidDate() {
        TestOrder order = sell("woo", sale -> {
            sale.held = true;
            sale.trait = "partly paid";
        });
        rig.awaitStatus(order, "waiting");

        rig.clock.advance(Duration.ofHours(25));
        rig.audit();

        assertThat(rig.awaitDeadLetter(order, "unpaid").path("reason").asString())
                .contains("Only part of order " + order.id + " is paid for");
        change("woo", order, sale -> {
            sale.held = false;
            sale.trait = "";
        });
        atShipBob(order);
        rig.awaitNoDeadLetter(order);
    }

    @Test
    void anAuthorisedOrderStaysReportedWhenItsAuthorisationExpires() {
        TestOrder order = TestOrder.mugs().from("shopify");
        shopify.payments.put(order.id, "AUTHORIZED");
        change("shopify", order, sale -> sale.lines.put("MUG", 2));
        rig.clock.advance(Duration.ofHours(25));
        rig.audit();
        assertThat(rig.awaitDeadLetter(order, "unpaid").path("reason").asString())
                .contains("ship-authorised");

        shopify.payments.put(order.id, "EXPIRED");
        change("shopify", order, sale -> {});
        assertThat(rig.awaitDeadLetter(order, "unpaid").path("reason").asString())
                .contains("expired");

        change("shopify", order, sale -> sale.cancelled = true);
        rig.awaitNoDeadLetter(order);
    }

    @Test
    void anOrderInWooCommercesTrashIsRecalledByThePoll() {
        TestOrder order = sell("woo", sale -> {});
        atShipBob(order);
        woo.change(order.id, sale -> sale.trashed = true);

        poll("woo");

        rig.awaitStatus(order, "cancelled");
        awaitRecall(order);
    }

    @Test
    void anInvoiceThatMerchelloCanStillReadAfterItsDeletionIsReported() {
        TestOrder order = sell("merchello", sale -> {});
        atShipBob(order);
        merchello.changeQuietly(order.id, sale -> sale.trashed = true);

        rig.api.post("/stores/merchello/poll", "");
        soon().until(() ->
                !Reports.differences(rig.api.get("/audit").json(), order).isEmpty());
        rig.clock.advance(PAST_THE_GRACE);

        rig.awaitDeadLetter(order, "missing-in-store");
        rig.command(order, "/cancel", "");
        awaitRecall(order);
        rig.awaitNoDeadLetter(order);
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    void aHoldAfterSubmissionRecallsTheOrderAndItsEndSendsItAgain(String store) {
        TestOrder order = sell(store, sale -> {});
        atShipBob(order);

        change(store, order, sale -> sale.held = true);
        awaitRecall(order);
        rig.awaitStatus(order, "waiting");

        change(store, order, sale -> sale.held = false);
        assertThat(atShipBob(order).units()).isEqualTo(Map.of("MUG", 2));
    }

    @Test
    void aFraudFlagThatComesTooLateToRecallTellsStaff() {
        TestOrder order = sell("shopify", sale -> {});
        rig.shipBob.pick(atShipBob(order).shipmentIds().get(0));
        letThePollsPass("shopify");
        shopify.changeQuietly(order.id, sale -> sale.trait = "fraud");

        rig.audit();

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("risk of fraud");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shopify", "woo"})
    void aQuietCancellationOfAnOrderThatIsTooOldForTheRecentListIsFound(String store) {
        TestOrder order = sell(store, sale -> {});
        atShipBob(order);
        poll(store);
        rig.clock.advance(Duration.ofDays(8));
        letThePollsPass(store);
        shop(store).changeQuietly(order.id, sale -> sale.cancelled = true);

        rig.audit();

        rig.awaitStatus(order, "cancelled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    void aParcelThatTheStoreHasLostIsGivenAgainOnlyOnReplay(String store) {
        TestOrder order = sell(store, sale -> {});
        rig.shipBob.ship(atShipBob(order).shipmentIds().get(0), "UPS", "1Z" + order.id);
        soon().until(() -> shop(store).shipped(order.id).size() == 1);
        rig.awaitIdle(order);
        rig.clock.advance(Duration.ofMinutes(2));
        assertThat(Reports.differences(rig.audit(), order)).isEmpty();

        shop(store).changeQuietly(order.id, sale -> sale.shipments.clear());
        rig.audit();
        rig.clock.advance(PAST_THE_GRACE);
        JsonNode letter = rig.awaitDeadLetter(order, "unrecorded-parcel");
        assertThat(shop(store).shipped(order.id)).isEmpty();

        rig.replay(letter);
        soon().untilAsserted(() -> assertThat(shop(store).shipped(order.id))
                .containsExactly(new ShopSandbox.Shipped("1Z" + order.id, Map.of("MUG", 2), false)));
        assertThat(Reports.differences(rig.audit(), order)).isEmpty();
        assertThat(rig.creates(order)).hasSize(1);
    }

    @Test
    void aSecondHoldIsHeededAfterStaffReleasedTheFirst() {
        TestOrder order = sell("woo", sale -> sale.held = true);
        rig.command(order, "/release", "");
        change("woo", order, sale -> sale.street = "4 Mill Lane");
        atShipBob(order);
        change("woo", order, sale -> sale.held = false);

        change("woo", order, sale -> sale.held = true);

        awaitRecall(order);
    }

    @Test
    void anOrderWhoseReadRanOutOfRetriesIsTakenWhenTheStoreRecovers() {
        TestOrder order = TestOrder.mugs().from("woo");
        failReads("woo", order, 5);
        woo.change(order.id, sale -> sale.lines.put("MUG", 2));
        poll("woo");
        JsonNode letter = rig.awaitDeadLetter(order);

        assertThat(Reports.part(rig.audit(), "stores.woo").path("unchecked").toString())
                .contains("will not let Waybill read", ": 1.");
        assertThat(rig.deadLetters(order)).containsExactly(letter);

        rig.audit();
        rig.awaitStatus(order, "submitted");
        assertThat(rig.deadLetters(order)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"shopify", "woo"})
    void aLostOrderThatShipsAsWellAsItsReplacementIsADeadLetter(String store) {
        TestOrder order = sell(store, sale -> {});
        ShipBobSandbox.StoredOrder lost = atShipBob(order);
        rig.shipBob.loseOrder(lost.id());
        rig.clock.advance(Duration.ofMinutes(2));
        rig.audit();
        rig.clock.advance(PAST_THE_GRACE);
        rig.awaitDeadLetter(order, "missing-at-provider");
        rig.command(order, rig.fulfilment(order, 0) + "/reroute", "{\"provider\": \"shipbob\"}");
        rig.shipBob.ship(atShipBob(order).shipmentIds().get(0), "UPS", "1Z2" + order.id);
        rig.awaitStatus(order, "shipped");
        rig.awaitIdle(order);

        rig.shipBob.restoreOrder(lost.id());
        rig.shipBob.ship(lost.shipmentIds().get(0), "UPS", "1Z1" + order.id);

        soon().untilAsserted(() -> assertThat(rig.deadLetters(order).toString()).contains("discrepancy", "2 x MUG"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "woo"})
    void anOpenOrderIsStillFollowedAfterItsFailedReadIsResolved(String store) {
        TestOrder order = sell(store, sale -> {});
        atShipBob(order);
        failReads(store, order, 4);
        shop(store).change(order.id, sale -> sale.cancelled = true);
        poll(store);

        rig.resolve(rig.awaitDeadLetter(order), "{}");
        poll(store);

        awaitRecall(order);
    }

    @Test
    void anOrderThatWasNeverTakenStaysInTheReportAfterStaffResolveIt() {
        TestOrder order = TestOrder.mugs().from("woo");
        failReads("woo", order, 4);
        woo.change(order.id, sale -> sale.lines.put("MUG", 2));
        poll("woo");

        rig.resolve(rig.awaitDeadLetter(order), "{}");

        assertThat(Reports.part(rig.audit(), "stores.woo").path("unchecked").toString())
                .contains("Order " + order.id + " was never taken");
        assertThat(isTaken(order)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    void aParcelOfADeletedOrderWaitsAsADeadLetterThatSaysSo(String store) {
        TestOrder order = sell(store, sale -> {});
        long box = atShipBob(order).shipmentIds().get(0);
        shop(store).changeQuietly(order.id, sale -> sale.deleted = true);

        rig.shipBob.ship(box, "UPS", "1Z" + order.id);

        JsonNode letter = rig.awaitDeadLetter(order, "publish");
        assertThat(letter.path("reason").asString()).contains("does not show this order");
        assertThat(letter.path("attempts").asInt()).isEqualTo(1);
        shop(store).changeQuietly(order.id, sale -> sale.deleted = false);
        rig.replay(letter);
        rig.awaitIdle(order);
        assertThat(shop(store).sale(order.id).shipments).hasSize(1);
    }

    @Test
    void staffAreToldToPlaceAgainAnOrderThatComesOutOfTheTrash() {
        TestOrder order = sell("woo", sale -> {});
        atShipBob(order);
        change("woo", order, sale -> sale.trashed = true);
        rig.awaitStatus(order, "cancelled");

        change("woo", order, sale -> sale.trashed = false);

        assertThat(rig.awaitDeadLetter(order, "read").path("reason").asString())
                .endsWith("Place it again as a new order");
    }

    @Test
    void staffAreNotToldToPlaceAgainAnOrderThatTheProviderKept() {
        TestOrder order = sell("woo", sale -> {});
        rig.shipBob.pick(atShipBob(order).shipmentIds().get(0));
        change("woo", order, sale -> sale.trashed = true);
        rig.resolve(rig.awaitDeadLetter(order, "discrepancy"), "");

        change("woo", order, sale -> sale.trashed = false);

        assertThat(rig.awaitDeadLetter(order, "read").path("reason").asString())
                .contains("may still ship, from shipbob", "only for the units that are cancelled")
                .doesNotContain("Place it again");
    }
}
