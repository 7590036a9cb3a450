package dev.waybill.storefront;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.Order;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Shipping;
import dev.waybill.order.Standing;
import dev.waybill.order.Status;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.Call;
import dev.waybill.partner.Partners;
import dev.waybill.partner.Reply;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.ShopSandbox.Shipped;
import dev.waybill.sandbox.StandIn;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.storage.Database;
import dev.waybill.store.Store;
import dev.waybill.store.woocommerce.WooCompletion;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stories that only WooCommerce has. */
class WooCommerceTest extends Shops {
    @Override
    String settings() {
        return "waybill: {stores: {woo-notes: {ship-authorised: true}}}";
    }

    private void ship(TestOrder order, long parcel, String number) {
        rig.shipBob.ship(parcel, "UPS", number);
        rig.awaitIdle(order);
    }

    private long parcelOf(TestOrder order) {
        return atShipBob(order).shipmentIds().get(0);
    }

    @Test
    void aLineThatWasAddedUnseenShipsBeforeTheOrderIsCompleted() {
        TestOrder order = sell("woo", sale -> {});
        long first = parcelOf(order);
        woo.changeQuietly(order.id, sale -> sale.lines.put("CAP", 1));

        ship(order, first, "1Z1");

        assertThat(woo.sale(order.id).completed).isFalse();
        assertThat(rig.places(order)).containsExactly("MUG: 2 shipped", "CAP: 1 atProvider");
        ship(order, rig.shipBob.orders(order.id).get(1).shipmentIds().get(0), "1Z2");
        assertThat(woo.sale(order.id).completed).isTrue();
    }

    @Test
    void aChangeThatLeavesNothingToShipOnlyDelaysTheCompletion() {
        TestOrder order = sell("woo", sale -> {});
        long parcel = parcelOf(order);
        woo.changeQuietly(order.id, sale -> {
            sale.lines.put("CAP", 1);
            sale.refunded.put("CAP", 1);
        });

        ship(order, parcel, "1Z1");
        poll("woo");

        assertThat(woo.sale(order.id).completed).isTrue();
    }

    @Test
    void anOrderThatShipsOnHoldIsCompletedOnItsReleaseAndOnlyOnce() {
        TestOrder order = sell("woo", sale -> {});
        long parcel = parcelOf(order);
        woo.changeQuietly(order.id, sale -> sale.held = true);
        ship(order, parcel, "1Z1");
        change("woo", order, sale -> {});
        assertThat(woo.sale(order.id).completed).isFalse();

        change("woo", order, sale -> sale.held = false);
        assertThat(woo.sale(order.id).completed).isTrue();

        change("woo", order, sale -> sale.completed = false);
        assertThat(woo.sale(order.id).completed).isFalse();
    }

    @Test
    void anAuthorisedOrderShipsOnlyWhereThatIsSetAndIsThenCompleted() {
        assertThat(Stream.of(
                        sell("woo", sale -> sale.trait = "authorised"),
                        sell("woo-notes", sale -> sale.trait = "transfer")))
                .noneMatch(this::isTaken);

        TestOrder order = sell("woo-notes", sale -> sale.trait = "authorised");
        ship(order, parcelOf(order), "1Z1");

        assertThat(woo.sale(order.id).completed).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"woo", "woo-notes", "woo-extension"})
    void aNewTrackingNumberTakesThePlaceOfTheOld(String store) {
        TestOrder order = sell(store, sale -> {});
        long parcel = parcelOf(order);
        ship(order, parcel, "1ZOLD");

        rig.shipBob.relabel(parcel, "UPS", "1ZNEW");
        rig.poll();
        rig.awaitIdle(order);

        assertThat(
                        store.equals("woo-notes")
                                ? woo.sale(order.id).notes
                                : woo.shipped(order.id).stream()
                                        .map(Shipped::number)
                                        .toList())
                .singleElement()
                .asString()
                .contains("1ZNEW")
                .doesNotContain("1ZOLD");
    }

    @ParameterizedTest
    @ValueSource(strings = {"woo", "woo-notes", "woo-extension"})
    void aVoidedLabelIsTakenOffTheOrderWithOneNote(String store) {
        TestOrder order = sell(store, sale -> {});
        ship(order, parcelOf(order), "1ZVOID");
        OrderRef ref = new OrderRef(store, order.id);
        FulfilmentView part =
                rig.bean(OrderQueries.class).get(ref).fulfilments().get(0);
        FulfilmentView.Parcel voided = new FulfilmentView.Parcel(
                part.shipments().get(0).id(),
                null,
                null,
                null,
                ShipmentStatus.CANCELLED,
                null,
                null,
                false,
                part.lines());
        OrderEvent data = new OrderEvent(
                store,
                order.id,
                order.id,
                99,
                Status.SUBMITTED,
                OrderEvent.About.of(part),
                voided,
                "shipbob has voided the label 1ZVOID",
                null);
        woo.plan("POST /wp-json/wc/v3/orders/" + order.id + "/notes", StandIn.Mishap.LOSE_REPLY);

        rig.bean(Database.class)
                .write(() -> rig.bean(Outbox.class)
                        .add(new Event(EventType.SHIPMENT_UPDATED, rig.clock.instant(), ref, null, "", data)
                                .delivery(Store.laneOf(store), "publish", Work.Sequencing.STRICT)));
        rig.awaitIdle(order);

        assertThat(woo.shipped(order.id)).isEmpty();
        assertThat(woo.sale(order.id).notes)
                .containsExactly("[Waybill 99] shipbob has voided the label 1ZVOID. That number will not be used");
    }

    @ParameterizedTest
    @CsvSource({"completed,SUBMITTED,1", "completed,SHIPPED,0", "completed,CANCELLING,0", "refunded,SUBMITTED,0"})
    void aVoidedLabelReopensOnlyACompletedOrderThatIsStillToShip(String inStore, Status ours, int calls) {
        Order placed = new Order(
                "1", true, null, null, null, null, new Shipping(null, null), List.of(), null, null, null, Map.of());
        Bulletin voided = new Bulletin(
                "shipment.updated",
                rig.clock.instant(),
                new OrderEvent("woo", "1", "1", 9, ours, null, null, null, null),
                new Standing(placed, null, ours, false, false, List.of(), List.of()));
        Reply order = new Reply(200, "{\"status\": \"" + inStore + "\"}", rig.clock.instant());

        assertThat(WooCompletion.reopening(order, voided))
                .extracting(Call::payload)
                .isEqualTo(Collections.nCopies(calls, Map.of("status", "processing")));
    }

    @Test
    void anOrderIsTakenAndToldOfThroughPhpsNotices() {
        String notice = "\uFEFF<br />\n<b>Notice</b>: Got [] and {\"id\":7} in <b>x.php</b> on line <b>1</b><br />\n";
        TestOrder order = TestOrder.mugs().from("woo");
        woo.change(order.id, sale -> {
            sale.lines.put("MUG", 2);
            sale.street = "Mill & Lane";
        });
        woo.noise = notice;
        try {
            assertThat(post("woo", notice + woo.webhookBody(order.id), ShopSandbox.SECRET))
                    .isEqualTo(200);
            soon().until(() -> isTaken(order));
            ship(order, parcelOf(order), "1Z1");
        } finally {
            woo.noise = "";
        }
        assertThat(rig.view(order).at("/shippingAddress/addressOne").asString()).isEqualTo("Mill & Lane");
        assertThat(woo.shipped(order.id)).hasSize(1);
        assertThat(woo.sale(order.id).completed).isTrue();
    }

    @Test
    void aVariationThatIsDeletedAfterItWasSentIsNoEdit() {
        TestOrder order = sell("woo", sale -> sale.lines.put("HOOD-S", 1));
        ShipBobSandbox.StoredOrder sent = atShipBob(order);
        woo.deletedVariations.add("HOOD-S");

        change("woo", order, sale -> {});

        assertThat(atShipBob(order).id()).isEqualTo(sent.id());
        assertThat(rig.places(order)).containsExactly("MUG: 2 atProvider", "HOOD-S: 1 atProvider");
    }

    @Test
    void stockLeavesOutWhatOrdersOnHoldHaveTaken() {
        woo.products.put("ACME-URN", new ShopSandbox.Product("", "", 0));
        woo.sell("ACME-URN");
        for (int n = 0; n < 101; n++) {
            woo.change(TestOrder.mugs().id, sale -> {
                sale.lines.put("ACME-URN", 1);
                sale.trait = "transfer";
                sale.updated = sale.updated.minus(Duration.ofDays(2));
            });
        }

        rig.upload("stock", "SKU,Stock\nACME-URN,110\n");

        soon().untilAsserted(() -> assertThat(woo.stock("ACME-URN")).isEqualTo(9));
    }

    @Test
    void checkSaysThatFulfillmentsAreSwitchedOff() {
        woo.hasFulfillments = false;
        try {
            assertThat(rig.bean(Partners.class).check())
                    .filteredOn(verdict -> !verdict.ok() && verdict.detail().contains("WooCommerce"))
                    .singleElement()
                    .satisfies(verdict ->
                            assertThat(verdict.detail()).contains("/fulfillments", "tracking: fulfillments"));
        } finally {
            woo.hasFulfillments = true;
        }
    }
}
