package dev.waybill.storefront;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.Secret;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Partners;
import dev.waybill.sandbox.AccessTokens;
import dev.waybill.sandbox.MerchelloSandbox;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.ShopSandbox.Sale;
import dev.waybill.sandbox.ShopSandbox.Shipped;
import dev.waybill.sandbox.ShopifySandbox;
import dev.waybill.sandbox.ShopifySchema;
import dev.waybill.sandbox.StandIn.Mishap;
import dev.waybill.sandbox.WooSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import dev.waybill.text.Text;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The same stories at each kind of store, then what is peculiar to each. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class StorefrontsTest {
    @ParameterizedTest
    @ValueSource(strings = {"merchello", "shopify", "woo"})
    @Retention(RetentionPolicy.RUNTIME)
    @interface EachStore {}

    @AutoClose
    static final Rig rig = new Rig();

    @AutoClose
    static final MerchelloSandbox merchello = new MerchelloSandbox(rig.clock);

    @AutoClose
    static final ShopifySandbox shopify = new ShopifySandbox(rig.clock);

    @AutoClose
    static final WooSandbox woo = new WooSandbox(rig.clock);

    @BeforeAll
    static void start() {
        String common = "since: '%s', poll-interval: 1000h, webhook-secret: %s"
                .formatted(rig.clock.instant().minus(Duration.ofDays(1)), ShopSandbox.SECRET);
        String keys = "type: woocommerce, base-url: '%s', consumer-key: ck_1, consumer-secret: cs_1, %s"
                .formatted(woo.baseUrl(), common);
        rig.start("""
                waybill:
                  public-url: https://waybill.example
                  stores:
                    merchello: {type: merchello, base-url: '%s', client-id: c, client-secret: '%s', read-delay: 1ms, refunds: true, %s}
                    shopify: {type: shopify, base-url: '%s', client-id: c, client-secret: %s, rates: true, %3$s}
                    woo: {tracking: fulfillments, %s}
                    woo-notes: {stock: false, keys-in-query: true, %6$s}
                    woo-extension: {tracking: shipment-tracking, stock: false, %6$s}
                """.formatted(
                merchello.baseUrl(), AccessTokens.CLIENT_SECRET, common, shopify.baseUrl(), ShopSandbox.SECRET, keys));
        Stream.of("merchello", "shopify", "woo", "woo-notes", "woo-extension")
                .forEach(store -> soon().until(() -> !rig.api
                        .get("/stores/" + store + "/log")
                        .json()
                        .path("items")
                        .isEmpty()));
    }

    static ShopSandbox shop(String store) {
        return store.equals("merchello") ? merchello : store.equals("shopify") ? shopify : woo;
    }

    static int post(String store, String body, String secret) {
        return rig.api
                .send(
                        "POST",
                        "/webhooks/stores/" + store,
                        body.getBytes(UTF_8),
                        Map.of(shop(store).signatureHeader(), Signatures.sign(new Secret(secret), body)))
                .status();
    }

    /** Changes the order in the store, which sends its webhook. */
    static void change(String store, TestOrder order, Consumer<Sale> change) {
        shop(store).change(order.id, change);
        assertThat(post(store, shop(store).webhookBody(order.id), ShopSandbox.SECRET))
                .isEqualTo(200);
        rig.awaitQuiet("stores." + store);
    }

    /** Two mugs, and whatever else the change says. */
    static TestOrder sell(String store, Consumer<Sale> change) {
        TestOrder order = TestOrder.mugs().from(store);
        change(store, order, sale -> {
            sale.lines.put("MUG", 2);
            change.accept(sale);
        });
        return order;
    }

    static ShipBobSandbox.StoredOrder atShipBob(TestOrder order) {
        rig.awaitStatus(order, "submitted");
        rig.awaitIdle(order);
        List<ShipBobSandbox.StoredOrder> live = rig.shipBob.orders(order.id).stream()
                .filter(held -> !held.cancelled())
                .toList();
        assertThat(live).hasSize(1);
        return live.get(0);
    }

    static void poll(String store) {
        rig.api.post("/stores/" + store + "/poll", "");
        rig.awaitQuiet("stores." + store);
    }

    static boolean isTaken(TestOrder order) {
        return rig.api.get(order.path()).status() == 200;
    }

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
    void connectingTwiceRegistersEachWebhookOnce(String store) {
        List<String> said = new ArrayList<>();
        shop(store).plan("https://waybill.example/webhooks", Mishap.UNAVAILABLE);
        assertThatThrownBy(() -> rig.bean(Registrations.class).connect(store, said::add))
                .isInstanceOf(Failure.class)
                .hasMessageStartingWith(store + " answered 503");
        rig.bean(Registrations.class).connect(store, said::add);
        rig.bean(Registrations.class).connect(store, line -> {});
        assertThat(shop(store).webhooks())
                .hasSize(Map.of("merchello", 5, "shopify", 8, "woo", 4).get(store))
                .allMatch(hook -> hook.toString().contains("https://waybill.example/webhooks/stores/" + store));
        if (store.equals("merchello")) {
            assertThat(said).filteredOn(line -> line.contains("secret-")).hasSize(5);
            return;
        }
        String before = shop(store).webhooks().toString();
        if (store.equals("woo")) {
            woo.webhooks().get(1).put("status", "disabled");
        } else {
            shopify.webhooks().remove(7);
        }
        rig.bean(Registrations.class).requestCheck(store);
        rig.awaitQuiet("stores." + store);
        assertThat(shop(store).webhooks().toString()).isEqualTo(before);
    }

    @Test
    void pingsAreAnsweredAndPickUpsAndTestOrdersLeftAlone() {
        assertThat(rig.api
                        .send(
                                "POST",
                                "/webhooks/stores/woo",
                                "webhook_id=3".getBytes(UTF_8),
                                Map.of("Content-Type", "application/x-www-form-urlencoded"))
                        .status())
                .isEqualTo(200);
        assertThat(rig.api
                        .send(
                                "POST",
                                "/webhooks/stores/merchello",
                                "{\"ping\":true}".getBytes(UTF_8),
                                Map.of("X-Merchello-Topic", "ping"))
                        .status())
                .isEqualTo(200);
        assertThat(post("merchello", "{\"topic\": \"test.ping\"}", ShopSandbox.SECRET))
                .isEqualTo(200);
        assertThat(Stream.of(
                        sell("woo", sale -> sale.trait = "pickup"),
                        sell("shopify", sale -> sale.trait = "pickup"),
                        sell("shopify", sale -> sale.trait = "test")))
                .noneMatch(StorefrontsTest::isTaken);
    }

    @Test
    void checkTriesEachStoreAndNamesAMissingScope() {
        assertThat(rig.bean(Partners.class).check())
                .filteredOn(verdict -> !verdict.ok())
                .singleElement()
                .extracting(Partners.Verdict::detail)
                .isEqualTo("The app lacks the scopes write_inventory");
    }

    @Test
    void wooCommerceCanAlsoRecordTrackingInNotesOrInTheExtension() {
        TestOrder noted = sell("woo-notes", sale -> {});
        TestOrder tracked = sell("woo-extension", sale -> {});
        woo.plan("POST /wp-json/wc/v3/orders/" + noted.id, Mishap.LOSE_REPLY);
        woo.plan("POST /wp-json/wc-shipment-tracking", Mishap.LOSE_REPLY);
        for (TestOrder order : List.of(noted, tracked)) {
            rig.shipBob.ship(atShipBob(order).shipmentIds().get(0), "UPS <b>", "1Z5");
            rig.awaitIdle(order);
            assertThat(woo.sale(order.id).completed).isTrue();
        }
        assertThat(woo.sale(noted.id).notes)
                .singleElement()
                .asString()
                .startsWith("Shipped 2 x MUG with UPS &lt;b&gt;. Tracking number: 1Z5 (http");
        assertThat(woo.shipped(tracked.id)).extracting(Shipped::number).containsExactly("1Z5");
    }

    @Test
    void wooCommercesPollGetsPastAHundredOrdersInOneSecond() {
        Instant together = rig.clock.instant().truncatedTo(ChronoUnit.SECONDS);
        IntStream.range(0, 101)
                .mapToObj(n -> TestOrder.mugs())
                .forEach(unpaid -> woo.change(unpaid.id, sale -> {
                    sale.paid = false;
                    sale.updated = together;
                }));
        TestOrder last = TestOrder.mugs().from("woo");
        woo.change(last.id, sale -> sale.lines.put("MUG", 1));
        poll("woo");
        assertThat(isTaken(last)).isTrue();
    }

    @Test
    void shopifyIsWaitedForWhenThrottledOrStillRoutingAndItsRefusalsAreRead() {
        TestOrder order = TestOrder.mugs().from("shopify");
        shopify.change(order.id, sale -> {
            sale.lines.put("MUG", 1);
            sale.trait = "unrouted";
        });
        shopify.throttleOnce();
        post(
                "shopify",
                "{\"fulfillment_order\": {\"id\": \"gid://shopify/FulfillmentOrder/" + order.id + "\"}}",
                ShopSandbox.SECRET);
        soon().until(() -> !shopify.calls("gid://shopify/Order/" + order.id).isEmpty());
        shopify.change(order.id, sale -> sale.trait = "");
        soon().until(() -> isTaken(order));
        ShipBobSandbox.StoredOrder sent = atShipBob(order);
        assertThat(sent.request().path("shipping_method").asString()).isEqualTo("FEDEX_GROUND");
        shopify.change(order.id, sale -> sale.held = true);
        rig.shipBob.ship(sent.shipmentIds().get(0), "UPS", "1Z6");
        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(letter.path("reason").asString()).isEqualTo("Shopify refused: The fulfillment order is on hold.");
        assertThat(letter.path("attempts").asInt()).isOne();
    }

    @Test
    void merchellosUpsellHoldEndsAtOurDeadlineAndItsOwnProviderIsRefused() {
        TestOrder abandoned = TestOrder.mugs().from("merchello");
        change("merchello", abandoned, sale -> {
            sale.lines.put("MUG", 2);
            sale.held = true;
        });
        rig.clock.advance(Duration.ofMinutes(6));
        change("merchello", abandoned, sale -> {});
        assertThat(rig.view(abandoned).path("status").asString()).isEqualTo("waiting");
        rig.clock.advance(Duration.ofMinutes(5));
        atShipBob(abandoned);

        TestOrder theirs = sell("merchello", sale -> sale.trait = "own provider");
        assertThat(rig.awaitDeadLetter(theirs).path("reason").asString()).contains("would ship twice");
        assertThat(isTaken(theirs)).isFalse();
    }

    @Test
    void merchelloRefundsWhatCannotBeFulfilledOnceDespiteALostReply() {
        TestOrder order = sell("merchello", sale -> sale.lines.put("NO-SKU", 3));
        JsonNode preview = rig.command(order, "/store-refund/preview", "");
        assertThat(preview.path("amount").asDouble()).isEqualTo(25.5);
        assertThat(preview.path("possible").asBoolean()).isTrue();
        merchello.plan("/payments/5/refund", Mishap.LOSE_REPLY);
        assertThat(rig.api
                        .post(order.path() + "/store-refund", "{\"amount\": 25.50}")
                        .status())
                .isEqualTo(202);
        rig.assertRefused(order, "/store-refund", "{\"amount\": 25.50}", "no units");
        assertThat(rig.awaitIdle(order).toString())
                .contains("merchello has refunded 25.5")
                .doesNotContain("4242");
        assertThat(merchello.refunds()).isEqualTo(1);

        TestOrder doubtful = sell("merchello", sale -> sale.lines.put("NO-SKU", 1));
        merchello.plan("/payments/5/refund", Mishap.UNAVAILABLE);
        rig.api.post(doubtful.path() + "/store-refund", "{\"amount\": 8.50}");
        rig.replay(rig.awaitDeadLetter("replay only if it did not pay"));
        soon().until(() -> merchello.refunds() == 2);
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
