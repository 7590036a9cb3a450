package dev.waybill.storefront;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.testing.TestOrder;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Connected stores report their figures, and the ledger decides what they mean. */
class StoreLedgerTest extends Shops {
    private TestOrder shippedAndRecorded(String store) {
        TestOrder order = sell(store, sale -> {});
        rig.shipBob.ship(atShipBob(order).shipmentIds().get(0), "UPS", "1Z" + order.id);
        rig.awaitIdle(order);
        return order;
    }

    private void reopen(String store, TestOrder order, Consumer<ShopSandbox.Sale> change) {
        change(store, order, change.andThen(sale -> sale.completed = false));
        rig.awaitIdle(order);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shopify", "woo", "woo-notes"})
    void aReturnAndItsReplacementInOneReadShipOneUnit(String store) {
        TestOrder order = shippedAndRecorded(store);

        reopen(store, order, sale -> {
            sale.returned.put("MUG", 1);
            sale.lines.put("MUG", 3);
        });

        assertThat(rig.places(order)).containsExactly("MUG: 1 atProvider, 1 shipped, 1 returned");
        assertThat(rig.shipBob.orders(order.id))
                .map(ShipBobSandbox.StoredOrder::units)
                .containsExactly(Map.of("MUG", 2), Map.of("MUG", 1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"true | MUG: 1 atProvider, 1 shipped, 1 returned", "false | MUG: 2 shipped, 1 cancelled"})
    void shopifyKnowsWhichUnitItHasRefunded(boolean shipped, String places) {
        TestOrder order = shippedAndRecorded("shopify");
        reopen("shopify", order, sale -> sale.lines.put("MUG", 3));

        reopen("shopify", order, sale -> (shipped ? sale.returned : sale.refunded).put("MUG", 1));

        assertThat(rig.places(order)).containsExactly(places);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shopify", "woo", "merchello"})
    void aVoidedLabelIsNotTakenForSomeoneElsesParcel(String store) {
        TestOrder order = sell(store, sale -> {});
        long parcel = atShipBob(order).shipmentIds().get(0);
        rig.shipBob.printLabel(parcel, "UPS", "1ZVOID" + order.id);
        rig.awaitIdle(order);

        rig.shipBob.voidLabel(parcel);
        rig.poll();
        rig.awaitIdle(order);
        change(store, order, sale -> {});
        rig.awaitIdle(order);
        assertThat(rig.places(order)).containsExactly("MUG: 2 atProvider");
        rig.shipBob.ship(parcel, "UPS", "1Z" + order.id);
        rig.awaitIdle(order);

        assertThat(rig.shipBob.orders(order.id))
                .map(ShipBobSandbox.StoredOrder::cancelled)
                .containsExactly(false);
        assertThat(shop(store).shipped(order.id))
                .containsExactly(new ShopSandbox.Shipped("1Z" + order.id, Map.of("MUG", 2), false));
    }

    @Test
    void aStoresHoldIsPlacedAtShipBobAndReleased() {
        TestOrder order = sell("shopify", sale -> {});
        long parcel = atShipBob(order).shipmentIds().get(0);
        rig.shipBob.account.allowEverything();
        try {
            change("shopify", order, sale -> sale.held = true);
            rig.awaitStatus(order, "waiting");
            assertThat(rig.shipBob.shipment(parcel).path("status").asString()).isEqualTo("OnHold");

            change("shopify", order, sale -> sale.held = false);
            assertThat(atShipBob(order).shipmentIds()).containsExactly(parcel);
            assertThat(rig.shipBob.shipment(parcel).path("status").asString()).isEqualTo("Processing");
        } finally {
            refuseChangesInPlace();
        }
    }

    @Test
    void anOrderThatTheStoreCancelledUnderALabelIsRecalledWhenTheLabelIsVoided() {
        TestOrder order = sell("woo", sale -> {});
        long parcel = atShipBob(order).shipmentIds().get(0);
        rig.shipBob.printLabel(parcel, "UPS", "1ZVOID" + order.id);
        rig.awaitIdle(order);
        reopen("woo", order, sale -> sale.cancelled = true);

        rig.shipBob.voidLabel(parcel);
        rig.poll();
        rig.awaitIdle(order);

        assertThat(rig.places(order)).containsExactly("MUG: 2 cancelled");
    }

    @Test
    void aReturnThatRefundsShopifysOrderInFullDoesNotCancelAFreeReplacement() {
        TestOrder order = shippedAndRecorded("shopify");
        reopen("shopify", order, sale -> sale.lines.put("JUG", 1));

        reopen("shopify", order, sale -> {
            sale.returned.put("MUG", 2);
            sale.trait = "refunded in full";
        });

        assertThat(rig.places(order)).containsExactly("MUG: 2 returned", "JUG: 1 atProvider");
    }

    @Test
    void aWaivedUnitStaysCancelledWhenWooCommerceCompletesTheOrderAndReopensIt() {
        TestOrder order = sell("woo", sale -> sale.lines.put("NO-SKU", 1));
        rig.resolve(rig.awaitDeadLetter(order), "");
        rig.shipBob.ship(atShipBob(order).shipmentIds().get(0), "UPS", "1Z" + order.id);
        rig.awaitIdle(order);
        change("woo", order, sale -> assertThat(sale.completed).isTrue());

        reopen("woo", order, sale -> {});

        assertThat(rig.places(order)).containsExactlyInAnyOrder("MUG: 2 shipped", ": 1 cancelled");
        assertThat(woo.sale(order.id).notes).anyMatch(note -> note.contains("will not ship: Cancelled by staff"));
    }

    @Test
    void wooCommerceDoesNotSoStaffAreAsked() {
        TestOrder order = shippedAndRecorded("woo");
        reopen("woo", order, sale -> sale.lines.put("MUG", 3));

        change("woo", order, sale -> sale.returned.put("MUG", 1));
        rig.replay(rig.awaitDeadLetter(order));
        reopen("woo", order, sale -> {});

        assertThat(rig.places(order)).containsExactly("MUG: 1 atProvider, 1 shipped, 1 returned");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    void whatStaffFulfilInTheStoreIsElsewhereAndCanComeBack(String store) {
        TestOrder order = sell(store, sale -> {});
        atShipBob(order);

        shop(store).shipByHand(order.id, "MUG", 2);
        reopen(store, order, sale -> {});
        assertThat(rig.places(order)).containsExactly("MUG: 2 elsewhere");
        assertThat(rig.view(order).path("status").asString()).isEqualTo("shipped");

        reopen(store, order, sale -> sale.shipments.clear());
        assertThat(atShipBob(order).units()).isEqualTo(Map.of("MUG", 2));
    }

    @Test
    void anOrderThatIsAllElsewhereCanStillBeCancelled() {
        TestOrder order = sell("shopify", sale -> {});
        atShipBob(order);
        reopen("shopify", order, sale -> sale.trait = "pickup");

        reopen("shopify", order, sale -> sale.cancelled = true);

        assertThat(rig.view(order).path("status").asString()).isEqualTo("cancelled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    void aParcelThatTheStoreForgetsDoesNotBringBackSomeoneElsesUnit(String store) {
        TestOrder order = sell(store, sale -> sale.paid = false);
        shop(store).shipByHand(order.id, "MUG", 1);
        change(store, order, sale -> sale.paid = true);
        rig.shipBob.ship(atShipBob(order).shipmentIds().get(0), "UPS", "1Z" + order.id);
        rig.awaitIdle(order);

        reopen(store, order, sale -> sale.shipments.remove(1));

        assertThat(rig.places(order)).containsExactly("MUG: 1 shipped, 1 elsewhere");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    void aParcelThatStaffShipByHandIsRecordedInTheStore(String store) {
        TestOrder order = sell(store, sale -> sale.lines.putAll(Map.of("MUG", 0, "NO-SKU", 1)));

        rig.resolve(rig.awaitDeadLetter(order), "{\"outcome\": \"shipped\"}");
        rig.awaitIdle(order);
        change(store, order, sale -> {});

        assertThat(shop(store).shipped(order.id))
                .map(ShopSandbox.Shipped::units)
                .containsExactly(Map.of("NO-SKU", 1));
        assertThat(rig.places(order)).containsExactly(": 1 shipped");
    }
}
