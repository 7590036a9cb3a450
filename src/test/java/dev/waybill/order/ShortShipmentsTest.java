package dev.waybill.order;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What a provider will not ship, and each thing that staff can then do. */
class ShortShipmentsTest {
    @AutoClose
    static final Rig rig = new Rig().start();

    private static TestOrder oneOfTwoPansRejected() {
        TestOrder order = rig.supply(TestOrder.of("ACME-PAN", 2));
        rig.upload("acknowledgement", "Order,Status,SKU,Qty,Reason\n" + order.id + ",rejected,ACME-PAN,1,Dented\n");
        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("1 x ACME-PAN", "Dented");
        assertThat(rig.places(order)).containsExactly("ACME-PAN: 1 unplaced, 1 atProvider");
        soon().untilAsserted(() -> assertThat(rig.statusesHeard(order)).endsWith("exception"));
        return order;
    }

    private static void shipTheRest(TestOrder order, String places) {
        rig.upload("tracking", "Order,Tracking\n" + order.id + ",JD" + order.id + "\n");
        rig.awaitIdle(order);
        assertThat(rig.places(order)).containsExactly(places);
    }

    @Test
    void theRejectedUnitAloneIsRerouted() {
        TestOrder order = oneOfTwoPansRejected();

        rig.command(order, rig.fulfilment(order, 0) + "/reroute", "{\"provider\": \"shipbob\"}");

        shipTheRest(order, "ACME-PAN: 1 atProvider, 1 shipped");
        assertThat(rig.shipBob.orders(order.id))
                .map(ShipBobSandbox.StoredOrder::units)
                .containsExactly(Map.of("ACME-PAN", 1));
    }

    @Test
    void staffHearOfAWaivedUnitThatTheSupplierShipsAfterAll() {
        TestOrder order = oneOfTwoPansRejected();
        rig.resolve(rig.awaitDeadLetter(order), "");

        rig.upload("tracking", "Order,Tracking,SKU,Qty\n" + order.id + ",JD" + order.id + ",ACME-PAN,2\n");

        JsonNode letter = rig.awaitDeadLetter(order, "waived-but-sent");
        assertThat(letter.path("reason").asString()).contains("1 x ACME-PAN");
        rig.replay(letter);
        rig.awaitIdle(order);
        assertThat(rig.deadLetters(order)).isEmpty();
        assertThat(rig.places(order)).containsExactly("ACME-PAN: 2 shipped");
    }

    @Test
    void staffAreNotToldOfAWaivedUnitWhoseParcelTheyRecorded() {
        TestOrder order = oneOfTwoPansRejected();
        rig.resolve(rig.awaitDeadLetter(order), "");

        rig.command(
                order,
                rig.fulfilment(order, 0) + "/shipments",
                "{\"lines\": [{\"sku\": \"ACME-PAN\", \"quantity\": 2}]}");

        assertThat(rig.places(order)).containsExactly("ACME-PAN: 2 shipped");
        assertThat(rig.deadLetters(order)).isEmpty();
    }

    @Test
    void aRefundIsForTheRejectedUnit() {
        TestOrder order = oneOfTwoPansRejected();

        rig.command(
                order,
                "/refunds",
                "{\"idempotencyKey\": \"r\", \"lines\": [{\"sku\": \"ACME-PAN\", \"quantity\": 1}]}");

        shipTheRest(order, "ACME-PAN: 1 shipped, 1 cancelled");
        assertThat(rig.statusesHeard(order)).containsExactly("submitted", "exception", "submitted", "shipped");
    }

    @Test
    void aUnitThatIsWaivedAndThenRefundedIsOneUnit() {
        TestOrder order = oneOfTwoPansRejected();

        rig.resolve(rig.awaitDeadLetter(order), "{\"outcome\": \"cancelled\"}");
        rig.command(
                order,
                "/refunds",
                "{\"idempotencyKey\": \"r\", \"lines\": [{\"sku\": \"ACME-PAN\", \"quantity\": 1}]}");

        shipTheRest(order, "ACME-PAN: 1 shipped, 1 cancelled");
        assertThat(rig.store.events(order.id))
                .filteredOn(event -> event.type().equals("order.units_cancelled"))
                .map(event -> event.body().at("/data/lines").toString())
                .containsExactly("[{\"id\":\"ACME-PAN\",\"sku\":\"ACME-PAN\",\"quantity\":1}]");
    }

    @Test
    void staffShipItThemselvesAndAddTheNumberLater() {
        TestOrder order = oneOfTwoPansRejected();

        rig.resolve(rig.awaitDeadLetter(order), "{\"outcome\": \"shipped\"}");
        rig.command(
                order,
                rig.fulfilment(order, 1) + "/shipments",
                "{\"carrier\": \"USPS\", \"trackingNumber\": \"0094\"}");

        shipTheRest(order, "ACME-PAN: 2 shipped");
        assertThat(rig.heard(order))
                .containsExactly(
                        "fulfilment.submitted",
                        "fulfilment.exception",
                        "shipment.shipped",
                        "shipment.updated",
                        "shipment.shipped");
    }

    @Test
    void aSupplierThatShipsAfterAllStopsTheReroutedUnit() {
        TestOrder order = oneOfTwoPansRejected();
        rig.command(order, rig.fulfilment(order, 0) + "/reroute", "{\"provider\": \"shipbob\"}");
        rig.awaitIdle(order);

        rig.upload("tracking", "Order,Tracking,SKU,Qty\n" + order.id + ",JD1,ACME-PAN,2\n");

        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("shipped");
        assertThat(rig.shipBob.orders(order.id)).singleElement().matches(ShipBobSandbox.StoredOrder::cancelled);
    }

    @Test
    void anItemTakenOffAtTheWarehouseIsMissedEvenIfOnlyTheDeliveryIsAnnounced() {
        TestOrder order = TestOrder.mugs().and("TEA", 1);
        long id = rig.submit(order).id();
        rig.poll();
        long parcel = rig.shipBob.split(id, List.of(Map.of("MUG", 2))).get(0);

        rig.shipBob.deliver(parcel);

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("finished without shipping 1 x TEA");
        assertThat(rig.places(order)).containsExactly("MUG: 2 shipped", "TEA: 1 unplaced");
        assertThat(rig.view(order).path("status").asString()).isEqualTo("exception");
    }

    @Test
    void aSuppliersLateCancellationIsNotTakenForTheReplacement() {
        TestOrder order = rig.supply(TestOrder.pan());
        rig.put(order.postcode("04102"));
        rig.command(order, rig.fulfilment(order, 0) + "/confirm-cancellation", "");
        rig.awaitIdle(order);

        JsonNode report = rig.upload("acknowledgement", "Order,Status\n" + order.id + ",cancelled\n");

        assertThat(report.at("/refused/0/reason").asString()).contains("may only confirm that");
        assertThat(rig.places(order)).containsExactly("ACME-PAN: 1 atProvider");
    }

    @Test
    void aBundleWithAWaivedPartIsInTheParcelThatHoldsTheRest() {
        rig.api.put("/mappings/BOWL", "{}");
        rig.api.put("/mappings/ACME-LID", "{}");
        rig.api.put("/bundles/DISH", """
                {"components": [{"canonical_sku": "BOWL", "quantity": 1}, {"canonical_sku": "ACME-LID", "quantity": 1}]}""");
        TestOrder order = TestOrder.of("DISH", 1);
        rig.shipBob.ship(rig.submit(order).shipmentIds().get(0), "UPS", "1Z9");
        rig.upload("acknowledgement", "Order,Status\n" + order.id + ",rejected\n");

        rig.resolve(rig.awaitDeadLetter(order), "");

        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("shipped");
        assertThat(rig.store.events(order.id))
                .filteredOn(event -> event.type().equals("shipment.updated"))
                .map(event -> event.body().at("/data/shipment/lines/0/sku").asString())
                .containsExactly("DISH");
    }

    @Test
    void aRowThatCouldRejectEitherOfTwoEngravingsIsRefused() {
        TestOrder order = rig.supply(TestOrder.pan()
                .with(
                        "/lines",
                        Stream.of("Ann", "Bob")
                                .map(name -> Map.of(
                                        "sku", "ACME-RING", "quantity", 1, "properties", Map.of("engraving", name)))
                                .toList()));

        JsonNode report =
                rig.upload("acknowledgement", "Order,Status,SKU,Qty\n" + order.id + ",rejected,ACME-RING,1\n");

        assertThat(report.at("/refused/0/reason").asString()).contains("does not say which");
        assertThat(rig.places(order)).containsOnly("ACME-RING: 1 atProvider");
    }
}
