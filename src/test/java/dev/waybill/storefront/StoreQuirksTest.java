package dev.waybill.storefront;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.partner.Partners;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.ShopSandbox.Product;
import dev.waybill.sandbox.ShopSandbox.Shipped;
import dev.waybill.sandbox.StandIn.Mishap;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What is peculiar to each kind of store. */
class StoreQuirksTest extends Shops {
    @Override
    String settings() {
        return """
                waybill:
                  stores:
                    shopify: {product-tags: true, gift-message-key: [gift-note, Gift message]}
                    woo: {weight-unit: oz, gift-message-key: Gift message}
                  providers:
                    acme: {csv: {columns: {Sku: SKU, GiftMessage: Gift}}}
                  routing:
                    - {name: Vendor, vendor: Black & White, provider: acme}
                    - {name: Tag, tag: [fragile, "waybill-*"], provider: acme}
                    - {name: Heavy, min-weight: 3lb, provider: acme}
                    - {sku: ["ACME-*", "CUSTOM-*7"], provider: acme}
                    - {provider: shipbob}
                """;
    }

    @ParameterizedTest
    @ValueSource(strings = {"shopify", "woo"})
    void vendorsTagsWeightsAndTheGiftMessageAreRead(String store) {
        shop(store).products.put("VASE", new Product("Black & White", "plain", 0));
        shop(store).products.put("BOWL", new Product("Other", "Fragile", 0));
        shop(store).products.put("ANVIL", new Product("Other", "plain", 16));
        TestOrder marked = sell(store, sale -> {
            sale.lines.putAll(Map.of("VASE", 1, "BOWL", 1));
            sale.attributes.put("Gift message", "For Bo");
            sale.notes.add("waybill-fulfilment-failed");
        });
        Function<Integer, TestOrder> anvils = units -> sell(store, sale -> {
            sale.lines.clear();
            sale.lines.put("ANVIL", units);
        });

        assertThat(String.join(" ", texts(rig.awaitIdle(marked).path("fulfilments"), "routedBy")))
                .contains("rule 1 (Vendor) for VASE", "rule 2 (Tag) for BOWL", "rule 5 (any line)");
        assertThat(rig.files(marked).get(0).text()).contains("VASE,For Bo", "BOWL,For Bo");
        assertThat(Stream.of(2, 3)
                        .map(anvils)
                        .map(order -> rig.awaitIdle(order)
                                .at("/fulfilments/0/provider")
                                .asString()))
                .containsExactly("shipbob", "acme");
    }

    @Test
    void aShopifyOrdersTagRoutesItAndALaterOneIsNoEdit() {
        TestOrder order = sell("shopify", sale -> sale.tags.add("fragile"));
        assertThat(rig.awaitIdle(order).at("/fulfilments/0/routedBy").asString())
                .startsWith("rule 2 (Tag)");
        List<String> timeline = rig.timeline(order);

        change("shopify", order, sale -> sale.tags.set(0, "checked"));

        assertThat(rig.timeline(order)).isEqualTo(timeline);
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
                .noneMatch(this::isTaken);
    }

    @Test
    void checkTriesEachStoreAndNamesAMissingScope() {
        assertThat(rig.bean(Partners.class).check())
                .filteredOn(verdict -> !verdict.ok())
                .singleElement()
                .extracting(Partners.Verdict::detail)
                .isEqualTo("The app lacks the scopes write_inventory, read_products");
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
    void shopifyIsWaitedForWhenThrottledOrStillRoutingAndAParcelUnderAHoldWaits() {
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
        assertThat(letter.path("reason").asString())
                .startsWith("A parcel has left while Shopify has its units on hold");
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
    void merchellosMadeUpSkuGoesOnlyWhereARuleAsksForIt() {
        TestOrder order = sell("merchello", sale -> {
            sale.lines.put("CUSTOM-639100000000000000", 1);
            sale.lines.put("CUSTOM-639100000000000007", 1);
        });

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("may be a fee");
        assertThat(texts(rig.view(order).path("unroutable"), "sku")).containsExactly("CUSTOM-639100000000000000");
        assertThat(texts(rig.view(order).path("fulfilments"), "provider")).containsExactlyInAnyOrder("shipbob", "acme");
    }

    @Test
    void merchellosPollNoticesThatStaffHaveDeletedTheirOwnShipment() {
        TestOrder order = sell("merchello", sale -> {});
        atShipBob(order);
        poll("merchello");
        merchello.shipByHand(order.id, "MUG", 2);
        poll("merchello");
        rig.awaitStatus(order, "shipped");
        poll("merchello");

        merchello.change(order.id, sale -> sale.shipments.clear());
        poll("merchello");

        atShipBob(order);
    }

    @Test
    void merchelloRefundsWhatCannotBeFulfilledOnceDespiteALostReply() {
        TestOrder order = sell("merchello", sale -> sale.lines.put("NO-SKU", 3));
        JsonNode preview = rig.command(order, "/store-refund/preview", "");
        assertThat(preview.path("amount").asDouble()).isEqualTo(25.5);
        assertThat(preview.path("possible").asBoolean()).isTrue();
        rig.assertRefused(order, "/store-refund", "{\"amount\": 51}", "No one payment");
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
}
