package dev.waybill.storefront;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.ShopSandbox.Shipped;
import dev.waybill.sandbox.ShopifySandbox.Part;
import dev.waybill.sandbox.StandIn.Mishap;
import dev.waybill.testing.TestOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Parcels and Shopify's fulfillment orders, through a running service. Locations 1 and 3 are Waybill's. */
class ShopifyFulfillmentsTest extends Shops {
    private static final String STORE = "shopify";

    @Override
    String settings() {
        return """
                waybill:
                  stores:
                    shopify: {locations: ["1", "3"], ship-authorised: true}
                  providers:
                    shipbob: {shipping-methods: {Express: 2-Day}}
                """;
    }

    @Override
    boolean hasThreeWooStores() {
        return false;
    }

    @Test
    void aLineThatIsSplitBetweenMethodsLeavesByEachAndIsRecordedOnItsOwnPart() {
        Split order = sellSplit(part -> part.method = "Express");
        rig.awaitIdle(order.order);
        List<ShipBobSandbox.StoredOrder> sent = rig.shipBob.orders(order.id());
        assertThat(sent)
                .map(one -> one.request().path("shipping_method").asString() + " " + one.units())
                .containsExactlyInAnyOrder("FEDEX_GROUND {MUG=1}", "2-Day {MUG=1}");

        ship(
                order.order,
                sent.stream()
                        .filter(one -> one.request().toString().contains("2-Day"))
                        .findFirst()
                        .orElseThrow(),
                "1Z1");
        reread(order.order);

        assertThat(shopify.sale(order.id()).shipments.get(0).path("parts").propertyNames())
                .containsExactly(order.part.id);
        assertThat(rig.places(order.order)).containsExactly("MUG: 1 atProvider", "MUG: 1 shipped");
        assertThat(rig.shipBob.orders(order.id())).hasSize(2);
    }

    @Test
    void aUnitThatIsMovedInIsShippedAndOneThatIsMovedOutIsRecalled() {
        Split order = sellSplit(part -> part.location = 2);
        ship(order.order, atShipBob(order.order), "1Z2");

        move(order, 1);
        assertThat(rig.places(order.order)).containsExactly("MUG: 1 atProvider, 1 shipped");

        move(order, 2);
        assertThat(rig.places(order.order)).containsExactly("MUG: 1 shipped, 1 elsewhere");
    }

    @Test
    void aReturnOfAnotherLocationsUnitIsNotTakenForTheOneThatShipsLater() {
        TestOrder order = sell(STORE, sale -> {
            shopify.split(sale.id, Map.of("MUG", 1));
            shopify.firstPart(sale.id).location = 2;
        });
        ShipBobSandbox.StoredOrder sent = atShipBob(order);
        shopify.shipByHand(order.id, "MUG", 1);
        change(STORE, order, sale -> sale.returned.put("MUG", 1));

        ship(order, sent, "1Z13");

        assertThat(rig.places(order)).containsExactly("MUG: 1 shipped, 1 returned");
    }

    @Test
    void aParcelOverTwoLocationsIsRecordedAtEachOnceDespiteALostReply() {
        Split order = sellSplit(part -> part.location = 3);
        shopify.plan(shopify.creation(order.id()), Mishap.LOSE_REPLY);

        ship(order.order, atShipBob(order.order), "1Z3");

        Shipped half = new Shipped("1Z3", Map.of("MUG", 1), false);
        assertThat(shopify.shipped(order.id())).containsExactly(half, half);
    }

    @Test
    void aParcelThatLeftUnderAHoldIsRecordedWhenThePollFindsTheHoldOver() {
        TestOrder order = sell(STORE, sale -> {});
        long box = atShipBob(order).shipmentIds().get(0);
        shopify.changeQuietly(order.id, sale -> sale.held = true);
        rig.shipBob.ship(box, "UPS", "1Z4");
        rig.awaitDeadLetter(order, "publish");
        poll(STORE);
        assertThat(rig.deadLetters(order)).hasSize(1);

        shopify.changeQuietly(order.id, sale -> sale.held = false);
        poll(STORE);

        rig.awaitNoDeadLetter(order);
        rig.awaitIdle(order);
        assertThat(numbers(order)).containsExactly("1Z4");
    }

    @Test
    void staffAreToldOfAParcelWhoseUnitsHaveMovedAway() {
        TestOrder order = sell(STORE, sale -> {});
        long box = atShipBob(order).shipmentIds().get(0);
        shopify.changeQuietly(order.id, sale -> shopify.firstPart(order.id).location = 2);
        rig.shipBob.ship(box, "UPS", "1Z5");
        assertThat(rig.awaitDeadLetter(order, "publish").path("reason").asString())
                .contains("may ship them again");

        change(STORE, order, sale -> shopify.firstPart(order.id).location = 1);

        rig.awaitNoDeadLetter(order);
        rig.awaitIdle(order);
        assertThat(numbers(order)).containsExactly("1Z5");
    }

    @Test
    void staffHearOnceOfACancelledFulfillmentAndLaterNewsDoesNotMakeItAgain() {
        TestOrder order = sell(STORE, sale -> {});
        long box = ship(order, atShipBob(order), "1Z6");

        change(STORE, order, sale -> shopify.cancelFulfillment(order.id, 0));
        JsonNode letter = rig.awaitDeadLetter(order, "unrecorded-parcel");
        rig.resolve(letter, "");
        rig.shipBob.deliver(box);
        rig.awaitStatus(order, "delivered");
        reread(order);

        assertThat(rig.deadLetters(order)).isEmpty();
        assertThat(numbers(order)).isEmpty();
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aCancelledFulfillmentIsMadeAgainOnReplay() {
        TestOrder order = sell(STORE, sale -> {});
        ship(order, atShipBob(order), "1Z7");
        change(STORE, order, sale -> shopify.cancelFulfillment(order.id, 0));

        rig.replay(rig.awaitDeadLetter(order, "unrecorded-parcel"));
        reread(order);

        assertThat(numbers(order)).containsExactly("1Z7");
        assertThat(rig.deadLetters(order)).isEmpty();
    }

    @Test
    void unitsOfSomeoneElsesCancelledFulfillmentAreShipped() {
        TestOrder order = sell(STORE, sale -> sale.paid = false);
        shopify.shipByHand(order.id, "MUG", 2);
        change(STORE, order, sale -> sale.paid = true);
        assertThat(isTaken(order)).isFalse();

        change(STORE, order, sale -> shopify.cancelFulfillment(order.id, 0));

        assertThat(atShipBob(order).units()).isEqualTo(Map.of("MUG", 2));
    }

    @Test
    void someoneElsesFulfillmentIsNotGivenWaybillsNumberAndStaffHearOfBothParcels() {
        TestOrder order = sell(STORE, sale -> {});
        ShipBobSandbox.StoredOrder sent = atShipBob(order);
        shopify.shipByHand(order.id, "MUG", 2);

        rig.shipBob.ship(sent.shipmentIds().get(0), "UPS", "1Z8");

        soon().until(() -> !shopify.sale(order.id).notes.isEmpty());
        assertThat(numbers(order)).containsExactly("BY-HAND");
        assertThat(shopify.sale(order.id).notes).containsExactly("waybill-tracking-not-recorded");
        change(STORE, order, sale -> {});
        JsonNode letter = rig.awaitDeadLetter(order, "shipped-twice");
        assertThat(letter.path("reason").asString()).contains("1Z8", "2 x MUG", "BY-HAND");

        rig.resolve(letter, "");
        reread(order);
        assertThat(rig.deadLetters(order)).isEmpty();
    }

    @Test
    void aCorrectedNumberReplacesTheOldOneAndKeepsOneThatStaffAdded() {
        TestOrder order = sell(STORE, sale -> {});
        long box = ship(order, atShipBob(order), "1Z9");
        shopify.changeQuietly(order.id, sale -> sale.shipments.get(0).put("number", "STAFFS,1Z9"));

        rig.shipBob.relabel(box, "UPS", "1Z10");
        rig.poll();

        soon().untilAsserted(() -> assertThat(numbers(order)).containsExactly("1Z10,STAFFS"));
    }

    @Test
    void anAuthorisedOrderIsShippedUntilItsAuthorisationLapses() {
        TestOrder order = sell(STORE, sale -> shopify.payments.put(sale.id, "AUTHORIZED"));
        atShipBob(order);

        change(STORE, order, sale -> shopify.payments.put(sale.id, "EXPIRED"));

        rig.awaitStatus(order, "waiting");
        assertThat(rig.shipBob.orders(order.id)).singleElement().matches(ShipBobSandbox.StoredOrder::cancelled);
    }

    @Test
    void stockLeavesOutWhatIsCommittedEvenWhileItIsBeingSet() {
        shopify.sell("ACME-VASE");
        shopify.commit("ACME-VASE", 4, 1);

        rig.upload("stock", "SKU,Stock\nACME-VASE,12\n");

        soon().untilAsserted(() -> assertThat(shopify.stock("ACME-VASE")).isEqualTo(7));
    }

    private record Split(TestOrder order, Part part) {
        String id() {
            return order.id;
        }
    }

    /** One of the two mugs is in a fulfillment order of its own. */
    private Split sellSplit(Consumer<Part> change) {
        AtomicReference<Part> part = new AtomicReference<>();
        TestOrder order = sell(STORE, sale -> {
            part.set(shopify.split(sale.id, Map.of("MUG", 1)));
            change.accept(part.get());
        });
        return new Split(order, part.get());
    }

    private void move(Split order, int location) {
        shopify.changeQuietly(order.id(), sale -> order.part.location = location);
        post(
                STORE,
                "{\"moved_fulfillment_order\": {\"id\": \"gid://shopify/FulfillmentOrder/" + order.part.id + "\"}}",
                ShopSandbox.SECRET);
        rig.awaitQuiet("stores.shopify");
        rig.awaitIdle(order.order);
    }

    private long ship(TestOrder order, ShipBobSandbox.StoredOrder sent, String number) {
        long box = sent.shipmentIds().get(0);
        rig.shipBob.ship(box, "UPS", number);
        soon().until(() -> rig.timeline(order).contains("shipment.shipped"));
        rig.awaitIdle(order);
        return box;
    }

    private void reread(TestOrder order) {
        rig.awaitIdle(order);
        change(STORE, order, sale -> {});
        rig.awaitIdle(order);
    }

    private List<String> numbers(TestOrder order) {
        return shopify.shipped(order.id).stream().map(Shipped::number).toList();
    }
}
