package dev.waybill.provider.shipbob;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.partner.WebhookSecret;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.sandbox.StoreSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ShipBobTest {
    @AutoClose
    static final Rig rig =
            new Rig().start("waybill: {providers: {shipbob: {timeout: 2s, shipping-methods: {Express: 2-Day}}}}");

    @AfterEach
    void reset() {
        rig.webhooks(true);
        rig.shipBob.listLag(Duration.ofMillis(200));
    }

    @Test
    void theRequestCarriesTheOrder() {
        TestOrder order = TestOrder.mugs()
                .with("/email", "ada@example.com")
                .with("/shipping/category", "express")
                .with("/notes", "Private")
                .with("/giftMessage", "Enjoy")
                .with("/requestedDeliveryDate", "2031-03-04")
                .with("/tags", List.of("vip"));

        StoredOrder stored = rig.submit(order);

        ObjectNode request = (ObjectNode) stored.request();
        assertThat(Instant.parse(request.remove("purchase_date").asString()))
                .isBetween(rig.clock.instant().minusSeconds(60), rig.clock.instant());
        assertThat(request)
                .isEqualTo(Json.MAPPER
                        .reader()
                        .without(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                        .readTree("""
                {"reference_id": "%s", "order_number": "%s", "type": "DTC", "shipping_method": "2-Day",
                 "recipient": {"name": "Ada Finch", "email": "ada@example.com",
                   "address": {"address1": "4 Mill Lane", "city": "Portland", "state": "ME", "zip_code": "04101", "country": "US"}},
                 "products": [{"reference_id": "MUG", "name": "MUG", "quantity": 2, "unit_price": 8.50, "sku": "MUG"}],
                 "gift_message": "Enjoy", "requested_delivery_date": "2031-03-04T12:00:00Z",
                 "financials": {"total_price": 17.00}, "tags": [{"name": "vip", "value": "true"}]}
                """.formatted(
                                        rig.view(order).at("/fulfilments/0/id").asString(), order.id)));
        assertThat(rig.creates(order).get(0).headers())
                .containsEntry("shipbob_channel_id", "" + ShipBobSandbox.CHANNEL_ID);
    }

    @ParameterizedTest
    @EnumSource(names = {"LOSE_REPLY", "HANG_AFTER_STORING"})
    void anOrderWhoseReplyNeverCameIsAdopted(Fault fault) {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.listLag(Duration.ZERO);
        rig.shipBob.failCreate(order.id, fault);

        StoredOrder stored = rig.submit(order);

        assertThat(rig.creates(order)).hasSize(1);
        assertThat(rig.view(order).at("/fulfilments/0/providerReference").asLong())
                .isEqualTo(stored.id());
    }

    @Test
    void aDuplicateThatIsNotListedYetIsWaitedFor() {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.listLag(Duration.ofHours(1));
        rig.shipBob.failCreate(order.id, Fault.LOSE_REPLY);
        rig.put(order);

        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(letter.path("reason").asString()).contains("does not list it");
        rig.shipBob.listLag(Duration.ZERO);
        rig.replay(letter);

        rig.awaitStatus(order, "submitted");
        assertThat(rig.creates(order)).map(ShipBobSandbox.Call::status).containsExactly(0, 422);
    }

    @Test
    void aRefusalIsADeadLetterAtOnce() {
        TestOrder order = TestOrder.mugs().postcode("00002");
        rig.shipBob.refusePostcode("00002");
        rig.put(order);

        JsonNode letter = rig.awaitDeadLetter(order);

        assertThat(letter.path("reason").asString()).contains("zip_code", "not deliverable");
        assertThat(letter.path("attempts").asInt()).isEqualTo(1);
        assertThat(rig.creates(order)).hasSize(1);
    }

    @Test
    void trackingThatComesLateOrChangesIsPublished() {
        TestOrder order = TestOrder.mugs();
        long parcel = rig.submit(order).shipmentIds().get(0);

        rig.shipBob.ship(parcel, "UPS", null);
        for (String number : List.of("1Z-FIRST", "1Z-SECOND", "1Z-SECOND")) {
            rig.shipBob.relabel(parcel, "UPS", number);
            rig.poll();
        }

        rig.awaitIdle(order);
        assertThat(rig.heard(order))
                .containsExactly("fulfilment.submitted", "shipment.shipped", "shipment.updated", "shipment.updated");
        assertThat(texts(rig.view(order).at("/fulfilments/0/shipments"), "trackingNumber"))
                .containsExactly("1Z-SECOND");
    }

    @Test
    void aValueThatShipBobWouldRefuseIsLeftOutAndStaffCanSeeThat() {
        TestOrder order = TestOrder.mugs().with("/email", "none given");

        assertThat(rig.submit(order).request().path("recipient").has("email")).isFalse();
        assertThat(texts(rig.view(order).path("timeline"), "summary"))
                .containsOnlyOnce("ShipBob is not sent the email address, because it is not a valid one");
    }

    @Test
    void aLabelIsPassedOnAtOnceAndTakenBackWhenItIsVoided() {
        TestOrder order = TestOrder.mugs();
        long parcel = rig.submit(order).shipmentIds().get(0);
        rig.shipBob.printLabel(parcel, "UPS", "1Z-VOID");
        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("shipped");

        rig.shipBob.voidLabel(parcel);
        rig.poll();
        assertThat(rig.places(order)).containsExactly("MUG: 2 atProvider");
        rig.shipBob.ship(parcel, "UPS", "1Z-REAL");

        rig.awaitHeard(order, "fulfilment.submitted", "shipment.shipped", "shipment.updated", "shipment.shipped");
        assertThat(rig.store.events(order.id))
                .filteredOn(event -> event.type().startsWith("shipment."))
                .map(event -> event.body().at("/data/shipment/trackingNumber").asString("none") + " "
                        + event.body().at("/data/reason").asString("-"))
                .containsExactly("1Z-VOID -", "none shipbob has voided the label 1Z-VOID", "1Z-REAL -");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aParcelThatIsCancelledAfterItWasSaidToHaveLeftIsPutToStaff() {
        TestOrder order = TestOrder.mugs();
        StoredOrder stored = rig.submit(order);
        rig.shipBob.ship(stored.shipmentIds().get(0), "UPS", "1Z-GONE");
        rig.awaitIdle(order);

        rig.shipBob.voidLabel(stored.shipmentIds().get(0));
        rig.shipBob.cancelAtWarehouse(stored.id());

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("had reported as shipped");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aParcelThatIsBlockedAfterItWasSaidToHaveLeftIsPutToStaffUntilItLeaves() {
        TestOrder order = TestOrder.mugs();
        long parcel = rig.submit(order).shipmentIds().get(0);
        rig.shipBob.ship(parcel, "UPS", "1Z-BACK");
        rig.awaitIdle(order);

        rig.shipBob.voidLabel(parcel);
        rig.shipBob.hold(parcel);

        assertThat(rig.awaitDeadLetter(order).path("reason").asString())
                .contains("had reported as shipped", "On hold (InvalidAddress");
        rig.shipBob.resume(parcel);
        rig.shipBob.ship(parcel, "UPS", "1Z-AGAIN");
        rig.awaitNoDeadLetter(order);
        assertThat(rig.places(order)).containsExactly("MUG: 2 shipped");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aScannedParcelThatIsBlockedAndThenCancelledStaysWithStaff() {
        TestOrder order = TestOrder.mugs();
        StoredOrder stored = rig.submit(order);
        long parcel = stored.shipmentIds().get(0);
        rig.shipBob.ship(parcel, "UPS", "1Z-SCANNED");
        rig.shipBob.failDelivery(parcel);
        rig.poll();
        rig.shipBob.hold(parcel);
        rig.awaitDeadLetter(order, "discrepancy");

        rig.shipBob.cancelAtWarehouse(stored.id());
        rig.poll();

        soon().untilAsserted(() ->
                assertThat(rig.deadLetters(order)).singleElement().asString().contains("shows as cancelled"));
    }

    @ParameterizedTest
    @CsvSource({
        "420041019400111899223197428490, 9400111899223197428490",
        "9400111899223197428490, 420041019400111899223197428490"
    })
    void theSameNumberInAnotherFormIsNoNewLabel(String first, String later) {
        TestOrder order = TestOrder.mugs();
        long parcel = rig.submit(order).shipmentIds().get(0);
        rig.shipBob.ship(parcel, "USPS", first);
        rig.awaitIdle(order);

        rig.shipBob.relabel(parcel, "USPS", later);
        rig.poll();

        assertThat(texts(rig.awaitIdle(order).at("/fulfilments/0/shipments"), "trackingNumber"))
                .containsExactly(first);
        assertThat(rig.heard(order)).containsExactly("fulfilment.submitted", "shipment.shipped");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "order.shipment.tracking.updated: order_id",
                "order.delivered: id",
                "order.shipment.address.updated: other_id"
            })
    void anyWebhookAboutAnOrderHasItRead(String topicAndField) {
        TestOrder order = TestOrder.mugs();
        StoredOrder stored = rig.submit(order);
        rig.shipBob.failDelivery(stored.shipmentIds().get(0));
        String[] parts = topicAndField.split(": ", 2);
        String body = "{\"%s\": %d, \"status\": \"Cancelled\"}".formatted(parts[1], stored.id());
        rig.clock.advance(Duration.ofSeconds(1));
        Map<String, String> headers = new HashMap<>(WebhookSecret.FORMAT
                .parser()
                .apply(ShipBobSandbox.WEBHOOK_SECRET)
                .headersFor("m", rig.clock.instant(), body));
        headers.put("x-webhook-topic", parts[0]);

        assertThat(webhook(body, headers)).isEqualTo(200);

        assertThat(rig.awaitStatus(order, "shipped")
                        .at("/fulfilments/0/shipments/0/status")
                        .asString())
                .isEqualTo("delivery_failed");
    }

    @Test
    void aPollFindsHoldsAndCancellations() {
        TestOrder held = TestOrder.mugs();
        TestOrder cancelled = TestOrder.mugs();
        rig.webhooks(false);
        rig.shipBob.hold(rig.submit(held).shipmentIds().get(0));
        rig.shipBob.cancelAtWarehouse(rig.submit(cancelled).id());

        rig.poll();

        assertThat(rig.awaitStatus(held, "exception")
                        .at("/fulfilments/0/reason")
                        .asString())
                .contains("InvalidAddress");
        rig.awaitHeard(cancelled, "fulfilment.submitted", "fulfilment.cancelled");
        assertThat(rig.awaitDeadLetter(cancelled).path("reason").asString()).contains("cancelled 2 x MUG");
    }

    @Test
    void onlyAFreshSignedWebhookCountsAndARepeatChangesNothing() {
        TestOrder order = TestOrder.mugs();
        StoredOrder stored = rig.submit(order);
        String body =
                "{\"id\": %d, \"order_id\": %d, \"status\": \"Cancelled\", \"products\": [{\"sku\": \"MUG\", \"inventory_items\": [{\"quantity\": 2}]}]}"
                        .formatted(stored.shipmentIds().get(0), stored.id());
        WebhookSecret secret = WebhookSecret.FORMAT.parser().apply(ShipBobSandbox.WEBHOOK_SECRET);
        WebhookSecret wrong = WebhookSecret.FORMAT.parser().apply(StoreSandbox.SECRET);
        Instant now = rig.clock.instant();

        assertThat(List.of(
                        Map.<String, String>of(),
                        wrong.headersFor("m", now, body),
                        secret.headersFor("m", now, body + " "),
                        secret.headersFor("m", now.minusSeconds(400), body)))
                .map(headers -> webhook(body, headers))
                .containsOnly(401);
        assertThat(rig.view(order).path("status").asString()).isEqualTo("submitted");

        rig.webhooks(false);
        rig.shipBob.cancelAtWarehouse(stored.id());
        assertThat(webhook(body, secret.headersFor("m", now, body))).isEqualTo(200);
        rig.awaitDeadLetter(order);
        List<String> timeline = rig.timeline(order);
        assertThat(webhook(body, secret.headersFor("m", now, body))).isEqualTo(200);
        assertThat(rig.timeline(order)).isEqualTo(timeline).containsOnlyOnce("fulfilment.cancelled");
        assertThat(webhook("{\"id\": 1}", secret.headersFor("n", now, "{\"id\": 1}")))
                .isEqualTo(200);
    }

    @Test
    void quartzPollsOpenOrdersInBatches() {
        try (Rig own = new Rig().start()) {
            List<TestOrder> orders = Stream.generate(TestOrder::mugs).limit(120).toList();
            orders.forEach(own::put);
            orders.forEach(order -> own.awaitStatus(order, "submitted"));
            own.webhooks(false);
            own.stop();
            int earlier = own.shipBob.calls().size();
            own.clock.advance(Duration.ofSeconds(1));
            own.shipBob
                    .orders()
                    .forEach(order -> own.shipBob.deliver(order.shipmentIds().get(0)));

            own.start("waybill: {providers: {shipbob: {poll-interval: 200ms}}}");

            orders.forEach(order -> own.awaitStatus(order, "delivered"));
            assertThat(own.shipBob.calls().stream().skip(earlier))
                    .filteredOn(call -> call.query().startsWith("IDs="))
                    .map(call -> call.query().split(",").length)
                    .containsExactly(100, 20);
        }
    }

    @Test
    void theRateLimitHoldsOverAllCallsAndAcrossARestart() {
        try (Rig own = new Rig().start("waybill: {providers: {shipbob: {requests-per-minute: 6}}}")) {
            own.shipBob.rateLimit(6);
            Stream.generate(TestOrder::mugs).limit(10).forEach(own::put);
            soon().until(() -> own.shipBob.calls().size() == 6);
            own.start();

            soon().until(() -> {
                own.clock.advance(Duration.ofSeconds(1));
                return own.shipBob.orders().size() == 10;
            });

            assertThat(own.shipBob.calls()).map(ShipBobSandbox.Call::status).doesNotContain(429);
        }
    }

    @Test
    void everyKindOfRequestFitsShipBobsSpec() {
        OpenApi spec = OpenApi.loadOrSkip(OpenApi.SHIPBOB);
        TestOrder order = TestOrder.mugs()
                .and("TEA", 1)
                .with("/email", "ada@example.com")
                .with("/shippingAddress/company", "Finch & Co")
                .with("/shippingAddress/addressTwo", "Flat 2")
                .with("/shippingAddress/phone", "+1 207 555 0100");
        rig.shipBob.failCreate(order.id, Fault.LOSE_REPLY);
        rig.submit(order);
        rig.poll();
        rig.put(order.and("TEA", 0));
        soon().until(() -> rig.shipBob.orders(order.id).size() == 2);

        List<ShipBobSandbox.Call> calls = rig.shipBob.calls();
        assertThat(calls)
                .anyMatch(call -> call.path().endsWith(":cancel"))
                .anyMatch(call -> call.query().startsWith("IDs="));
        assertThat(calls).flatMap(spec::requestFaults).isEmpty();
        assertThat(calls)
                .filteredOn(call -> call.status() != 0)
                .flatMap(spec::replyFaults)
                .isEmpty();
    }

    private static int webhook(String body, Map<String, String> headers) {
        return rig.api
                .send("POST", "/webhooks/providers/shipbob", body.getBytes(UTF_8), headers)
                .status();
    }
}
