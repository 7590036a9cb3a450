package dev.waybill.storefront;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.order.StockClaims;
import dev.waybill.outbox.Failure;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.ShopSandbox.Shipped;
import dev.waybill.sandbox.StandIn.Mishap;
import dev.waybill.testing.TestOrder;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same stories at each kind of store. */
class StorefrontsTest extends Shops {
    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    @Retention(RetentionPolicy.RUNTIME)
    @interface EachStore {}

    @EachStore
    void aSignedWebhookEndsInEachParcelRecordedOnceDespiteLostReplies(String store) {
        ShopSandbox shop = shop(store);
        TestOrder order = sell(store, sale -> sale.lines.putAll(Map.of("JUG", 1, "E-BOOK", 1)));
        change(store, order, sale -> {});
        ShipBobSandbox.StoredOrder sent = atShipBob(order);
        assertThat(sent.units()).isEqualTo(Map.of("MUG", 2, "JUG", 1));

        List<Long> parcels = rig.shipBob.split(sent.id(), List.of(Map.of("MUG", 1), Map.of("MUG", 1, "JUG", 1)));
        shop.plan(shop.creation(order.id), Mishap.LOSE_REPLY, Mishap.LOSE_REPLY);
        rig.shipBob.ship(parcels.get(0), "UPS", null);
        rig.awaitIdle(order);
        assertThat(shop.shipped(order.id)).containsExactly(new Shipped("", Map.of("MUG", 1), false));
        change(store, order, sale -> {});

        rig.shipBob.relabel(parcels.get(0), "UPS", "1Z1");
        rig.poll();
        rig.shipBob.ship(parcels.get(1), "UPS", "1Z2");
        rig.shipBob.deliver(parcels.get(1));
        rig.awaitIdle(order);
        change(store, order, sale -> {});
        assertThat(shop.shipped(order.id))
                .containsExactly(
                        new Shipped("1Z1", Map.of("MUG", 1), false),
                        new Shipped(
                                "1Z2",
                                store.equals("merchello")
                                        ? Map.of("MUG", 1, "JUG", 1, "E-BOOK", 1)
                                        : Map.of("MUG", 1, "JUG", 1),
                                true));
        assertThat(shop.sale(order.id).completed).isEqualTo(store.equals("woo"));
        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("shipped");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @EachStore
    void withNoWebhooksAPollFindsOrdersAndCancellationsButNoHistory(String store) {
        TestOrder order = TestOrder.mugs().from(store);
        TestOrder old = TestOrder.mugs().from(store);
        shop(store).change(order.id, sale -> sale.lines.put("MUG", 2));
        shop(store).change(old.id, sale -> {
            sale.lines.put("MUG", 2);
            sale.created = sale.created.minus(Duration.ofDays(2));
        });
        poll(store);
        poll(store);
        shop(store).plan(shop(store).creation(order.id), Mishap.LOSE_REPLY);
        rig.shipBob.ship(atShipBob(order).shipmentIds().get(0), "UPS", "1Z3");
        rig.awaitIdle(order);
        assertThat(shop(store).shipped(order.id)).containsExactly(new Shipped("1Z3", Map.of("MUG", 2), false));
        change(store, old, sale -> {});
        assertThat(isTaken(old)).isFalse();

        TestOrder regretted = sell(store, sale -> {});
        atShipBob(regretted);
        shop(store).change(regretted.id, sale -> sale.cancelled = true);
        poll(store);
        rig.awaitStatus(regretted, "cancelled");
    }

    @EachStore
    void onlyWhatIsPaidReleasedAndStillOwedIsShipped(String store) {
        TestOrder order = sell(store, sale -> sale.paid = false);
        assertThat(isTaken(order)).isFalse();
        shop(store).shipByHand(order.id, "MUG", 1);
        change(store, order, sale -> {
            sale.paid = true;
            sale.held = true;
        });
        assertThat(rig.view(order).path("status").asString()).isEqualTo("waiting");
        change(store, order, sale -> sale.held = false);
        assertThat(atShipBob(order).units()).isEqualTo(Map.of("MUG", 1));

        change(store, order, sale -> sale.street = "9 New Road");
        soon().until(() -> rig.shipBob.orders(order.id).size() == 2);
        ShipBobSandbox.StoredOrder moved = atShipBob(order);
        assertThat(moved.request().toString()).contains("9 New Road");
        rig.shipBob.ship(moved.shipmentIds().get(0), "UPS", "1Z4");
        rig.awaitIdle(order);
        change(store, order, sale -> {});
        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("shipped");
    }

    @EachStore
    void aRefundTakesItsUnitsWhereTheStoreSaysWhich(String store) {
        TestOrder order = sell(store, sale -> sale.refunded.put("MUG", 1));
        change(store, order, sale -> {});
        assertThat(atShipBob(order).units()).isEqualTo(Map.of("MUG", store.equals("merchello") ? 2 : 1));
        assertThat(rig.timeline(order)).containsOnlyOnce("order.refunded");
    }

    @EachStore
    void aLineWithNoSkuOrAnAddressWithNoStreetIsADeadLetter(String store) {
        TestOrder unnamed = sell(store, sale -> sale.lines.put("NO-SKU", 1));
        assertThat(rig.awaitDeadLetter(unnamed).path("reason").asString()).contains("has no SKU");
        TestOrder homeless = sell(store, sale -> sale.street = "");
        assertThat(rig.awaitDeadLetter(homeless).path("reason").asString()).contains("addressOne is required");
        change(store, homeless, sale -> sale.street = "1 Found Way");
        atShipBob(homeless);
        assertThat(rig.deadLetters(homeless)).isEmpty();
    }

    @EachStore
    void aForgedWebhookIsRefused(String store) {
        TestOrder order = TestOrder.mugs().from(store);
        shop(store).change(order.id, sale -> sale.paid = false);
        assertThat(post(store, shop(store).webhookBody(order.id), "guess")).isEqualTo(401);
    }

    @EachStore
    void theStoreHearsOfAFailureAndOfStock(String store) {
        rig.shipBob.failCreate(
                Integer.toString(Integer.parseInt(TestOrder.mugs().id) + 1),
                Collections.nCopies(4, ShipBobSandbox.Fault.UNAVAILABLE).toArray(ShipBobSandbox.Fault[]::new));
        TestOrder order = sell(store, sale -> {});
        soon().untilAsserted(() -> assertThat(shop(store).sale(order.id).notes)
                .singleElement()
                .asString()
                .contains("failed"));
        String sku = "ACME-" + store;
        shop(store).sell(sku);
        rig.upload("stock", "SKU,Stock\n" + sku + ",12\nACME-UNSOLD,1\n");
        soon().untilAsserted(() -> assertThat(shop(store).stock(sku)).isEqualTo(12));
    }

    @EachStore
    void unitsThatTheStorePutsBackByItselfComeOffSaleAgain(String store) {
        String sku = "ACME-GONE-" + store;
        shop(store).sell(sku);
        rig.upload("stock", "SKU,Stock\n" + sku + ",2\n");
        soon().untilAsserted(() -> assertThat(shop(store).stock(sku)).isEqualTo(2));
        TestOrder order = sell(store, sale -> sale.lines.put(sku, 2));
        rig.awaitStatus(order, "submitted");
        rig.upload("stock", "SKU,Stock\n" + sku + ",0\n");
        soon().untilAsserted(() -> assertThat(shop(store).stock(sku)).isZero());
        rig.awaitQuiet("stock." + store);

        shop(store).restock(sku, 2);
        change(store, order, sale -> sale.cancelled = true);

        soon().untilAsserted(() -> assertThat(shop(store).stock(sku)).isZero());
    }

    @Test
    void onlyUnitsThatTheStoreStillPromisesAreAllowedFor() {
        StockClaims claims = rig.bean(StockClaims.class);
        TestOrder order = sell("shopify", sale -> sale.lines.put("CLAIMED", 4));
        long box = atShipBob(order).shipmentIds().get(0);
        change("shopify", order, sale -> {
            sale.lines.put("CLAIMED", 6);
            sale.paid = false;
        });
        assertThat(claims.unshipped("shopify", "CLAIMED")).isEqualTo(4);

        rig.shipBob.pick(box);
        change("shopify", order, sale -> sale.cancelled = true);
        rig.awaitDeadLetter(order);
        assertThat(claims.unshipped("shopify", "CLAIMED")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"shopify", "woo"})
    void aHoldStopsTheProviderThoughTheSameEditSpoilsTheAddress(String store) {
        TestOrder order = sell(store, sale -> {});
        atShipBob(order);

        change(store, order, sale -> {
            sale.street = "";
            sale.held = true;
        });

        soon().untilAsserted(
                        () -> assertThat(rig.shipBob.orders(order.id)).allMatch(ShipBobSandbox.StoredOrder::cancelled));
    }

    @Test
    void merchellosStockLeavesOutWhatItHasPromisedToAnUnpaidOrder() {
        String store = "merchello";
        String sku = "ACME-PROMISED-" + store;
        shop(store).sell(sku);
        TestOrder unpaid = sell(store, sale -> {
            sale.lines.put(sku, 4);
            sale.paid = false;
        });
        rig.upload("stock", "SKU,Stock\n" + sku + ",12\n");
        soon().untilAsserted(() -> assertThat(shop(store).stock(sku)).isEqualTo(12 - 4));

        rig.awaitStatus(sell(store, sale -> sale.lines.put(sku, 2)), "submitted");
        soon().untilAsserted(() -> assertThat(shop(store).stock(sku)).isEqualTo(12 - 4 - 2));

        // Waybill's own figure does not change.
        change(store, unpaid, sale -> sale.cancelled = true);
        rig.clock.advance(Duration.ofMinutes(15));
        soon().untilAsserted(() -> assertThat(shop(store).stock(sku)).isEqualTo(12 - 2));
    }

    @EachStore
    void aVoidedLabelIsTakenBackAndTheNextIsRecorded(String store) {
        TestOrder order = sell(store, sale -> {});
        long box = atShipBob(order).shipmentIds().get(0);
        rig.shipBob.printLabel(box, "UPS", "1Z11");
        rig.poll();
        soon().until(() -> shop(store).shipped(order.id).size() == 1);

        rig.clock.advance(Duration.ofMinutes(2));
        rig.shipBob.voidLabel(box);
        rig.poll();
        soon().until(() -> shop(store).shipped(order.id).isEmpty());
        rig.awaitQuiet("stores." + store);
        change(store, order, sale -> {});
        assertThat(rig.places(order)).containsExactly("MUG: 2 atProvider");

        rig.shipBob.ship(box, "UPS", "1Z12");
        rig.poll();
        soon().untilAsserted(() -> assertThat(shop(store).shipped(order.id))
                .containsExactly(new ShopSandbox.Shipped("1Z12", Map.of("MUG", 2), false)));
        assertThat(rig.deadLetters(order)).isEmpty();
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @EachStore
    void connectingTwiceRegistersEachWebhookOnce(String store) {
        List<String> said = new ArrayList<>();
        shop(store).plan("https://waybill.example/webhooks", Mishap.UNAVAILABLE);
        assertThatThrownBy(() -> rig.bean(Registrations.class).connect(store, said::add))
                .isInstanceOf(Failure.class)
                .hasMessageStartingWith(store + " answered 503");
        rig.bean(Registrations.class).connect(store, said::add);
        rig.bean(Registrations.class).connect(store, line -> {});
        assertThat(shop(store).webhooks())
                .hasSize(Map.of("merchello", 5, "shopify", 21, "woo", 4).get(store))
                .allMatch(hook -> hook.toString().contains("https://waybill.example/webhooks/stores/" + store));
        if (store.equals("merchello")) {
            assertThat(said).filteredOn(line -> line.contains("secret-")).hasSize(5);
            return;
        }
        String before = shop(store).webhooks().toString();
        if (store.equals("woo")) {
            woo.webhooks().get(1).put("status", "disabled");
        } else {
            shopify.webhooks().remove(20);
        }
        rig.bean(Registrations.class).requestCheck(store);
        rig.awaitQuiet("stores." + store);
        assertThat(shop(store).webhooks().toString()).isEqualTo(before);
    }
}
