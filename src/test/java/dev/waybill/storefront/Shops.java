package dev.waybill.storefront;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.config.Secret;
import dev.waybill.sandbox.AccessTokens;
import dev.waybill.sandbox.MerchelloSandbox;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.ShopSandbox.Sale;
import dev.waybill.sandbox.ShopifySandbox;
import dev.waybill.sandbox.ShopifySchema;
import dev.waybill.sandbox.WooSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import dev.waybill.text.Text;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** A running service with a store of each kind. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.MethodName.class)
abstract class Shops {
    @AutoClose
    final Rig rig = new Rig();

    @AutoClose
    final MerchelloSandbox merchello = new MerchelloSandbox(rig.clock);

    @AutoClose
    final ShopifySandbox shopify = new ShopifySandbox(rig.clock);

    @AutoClose
    final WooSandbox woo = new WooSandbox(rig.clock);

    @BeforeAll
    void start() {
        // These tests show a store's hold or new address by its recall, as for an account that cannot change an order.
        refuseChangesInPlace();
        String common = "since: '%s', poll-interval: 1000h, webhook-secret: %s"
                .formatted(rig.clock.instant().minus(Duration.ofDays(1)), ShopSandbox.SECRET);
        String keys = "type: woocommerce, base-url: '%s', consumer-key: ck_1, consumer-secret: cs_1, %s"
                .formatted(woo.baseUrl(), common);
        rig.start(
                """
                waybill:
                  public-url: https://waybill.example
                  stores:
                    merchello: {type: merchello, base-url: '%s', client-id: c, client-secret: '%s', read-delay: 1ms, refunds: true, %s}
                    shopify: {type: shopify, base-url: '%s', client-id: c, client-secret: %s, rates: true, %3$s}
                    woo: {tracking: fulfillments, %s}
                    woo-notes: {stock: false, keys-in-query: true, %6$s}
                    woo-extension: {tracking: shipment-tracking, stock: false, %6$s}
                """.formatted(
                                merchello.baseUrl(),
                                AccessTokens.CLIENT_SECRET,
                                common,
                                shopify.baseUrl(),
                                ShopSandbox.SECRET,
                                keys),
                hasThreeWooStores() ? "{}" : "waybill: {stores: {woo-notes: null, woo-extension: null}}",
                settings());
        Stream.of("merchello", "shopify", "woo", "woo-notes", "woo-extension")
                .limit(hasThreeWooStores() ? 5 : 3)
                .forEach(store -> soon().until(() -> !rig.api
                        .get("/stores/" + store + "/log")
                        .json()
                        .path("items")
                        .isEmpty()));
    }

    void refuseChangesInPlace() {
        Stream.of(":updateAddress", ":bulkPlaceOnHold").forEach(call -> rig.shipBob.account.refuse(call, 404));
    }

    /** One more overlay. */
    String settings() {
        return "{}";
    }

    /** They share one stand-in, so an audit would take each of its orders three times. */
    boolean hasThreeWooStores() {
        return true;
    }

    ShopSandbox shop(String store) {
        return store.equals("merchello") ? merchello : store.equals("shopify") ? shopify : woo;
    }

    int post(String store, String body, String secret) {
        return rig.api
                .send(
                        "POST",
                        "/webhooks/stores/" + store,
                        body.getBytes(UTF_8),
                        Map.of(shop(store).signatureHeader(), Signatures.sign(new Secret(secret), body)))
                .status();
    }

    /** Changes the order in the store, which sends its webhook. */
    void change(String store, TestOrder order, Consumer<Sale> change) {
        shop(store).change(order.id, change);
        assertThat(post(store, shop(store).webhookBody(order.id), ShopSandbox.SECRET))
                .isEqualTo(200);
        rig.awaitQuiet("stores." + store);
    }

    /** Two mugs, and whatever else the change says. */
    TestOrder sell(String store, Consumer<Sale> change) {
        TestOrder order = TestOrder.mugs().from(store);
        change(store, order, sale -> {
            sale.lines.put("MUG", 2);
            change.accept(sale);
        });
        return order;
    }

    ShipBobSandbox.StoredOrder atShipBob(TestOrder order) {
        rig.awaitStatus(order, "submitted");
        rig.awaitIdle(order);
        List<ShipBobSandbox.StoredOrder> live = rig.shipBob.orders(order.id).stream()
                .filter(held -> !held.cancelled())
                .toList();
        assertThat(live).hasSize(1);
        return live.get(0);
    }

    void poll(String store) {
        rig.api.post("/stores/" + store + "/poll", "");
        rig.awaitQuiet("stores." + store);
    }

    boolean isTaken(TestOrder order) {
        return rig.api.get(order.path()).status() == 200;
    }

    /** Last by name, so that it sees every call that the others made. */
    @Test
    void zEveryShopifyOperationFitsTheSchema() throws IOException {
        ShopifySchema schema = new ShopifySchema();
        assertThat(schema.faults(Text.resource("shopify.graphql"))).isEmpty();
        assertThat(schema.faults("{ order(id: 1) { nonesuch } }")).isNotEmpty();
        shopify.calls("graphql.json").forEach(call -> schema.coerceVariables(call.body()));
    }
}
