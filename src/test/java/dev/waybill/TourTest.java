package dev.waybill;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** One order from checkout to the door. Start reading here. */
@ParameterizedClass
@EnumSource(Storage.class)
class TourTest {
    @Parameter
    Storage storage;

    @Test
    void anOrderIsSplitSentOnceAndFollowedToTheDoor() {
        try (Rig rig = new Rig().start(storage.overlay())) {
            // The store sends the order at checkout. Nothing leaves until it is paid.
            TestOrder order = TestOrder.of("MUG", 2)
                    .and("TEA", 1)
                    .and("ACME-PAN", 1)
                    .and("EBOOK", 1)
                    .with("/lines/3/digital", true)
                    .with("/paid", false);
            assertThat(rig.put(order).status()).isEqualTo(201);
            assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("waiting");
            assertThat(rig.shipBob.orders()).isEmpty();

            // Payment comes while ShipBob is having a bad morning: one outage, then a reply that gets lost.
            rig.shipBob.failCreate(order.id, Fault.UNAVAILABLE, Fault.LOSE_REPLY);
            assertThat(rig.put(order.with("/paid", true)).status()).isEqualTo(200);
            JsonNode submitted = rig.awaitStatus(order, "submitted");

            // Each provider has its own lines, once. The e-book goes nowhere.
            assertThat(texts(submitted.path("fulfilments"), "provider")).containsExactly("shipbob", "acme");
            assertThat(rig.shipBob.orders())
                    .singleElement()
                    .extracting(ShipBobSandbox.StoredOrder::units)
                    .isEqualTo(Map.of("MUG", 2, "TEA", 1));
            assertThat(rig.files(order))
                    .singleElement()
                    .extracting(SupplierSandbox.Delivery::text)
                    .asString()
                    .contains("ACME-PAN")
                    .doesNotContain("MUG");
            assertThat(submitted.at("/fulfilments/1/shipments/0/status").asString())
                    .isEqualTo("preparing");

            // ShipBob packs two parcels and announces the first by webhook.
            List<Long> parcels =
                    rig.shipBob.split(rig.shipBob.orders().get(0).id(), List.of(Map.of("MUG", 2), Map.of("TEA", 1)));
            rig.shipBob.ship(parcels.get(0), "UPS", "1Z-MUGS");
            assertThat(rig.view(order).at("/fulfilments/0/status").asString()).isEqualTo("partially_shipped");

            // The later webhooks never come. The next poll finds what they would have said.
            rig.webhooks(false);
            rig.shipBob.ship(parcels.get(1), "USPS", "9400-TEA");
            parcels.forEach(rig.shipBob::deliver);
            rig.poll();
            JsonNode fromShipBob = rig.view(order).at("/fulfilments/0");
            assertThat(fromShipBob.path("status").asString()).isEqualTo("delivered");
            assertThat(texts(fromShipBob.path("shipments"), "trackingNumber")).containsExactly("1Z-MUGS", "9400-TEA");
            assertThat(texts(fromShipBob.at("/shipments/1/lines"), "sku")).containsExactly("TEA");

            // The store has heard all of it, signed and in order.
            rig.awaitHeard(
                    order,
                    "fulfilment.submitted",
                    "fulfilment.submitted",
                    "shipment.shipped",
                    "shipment.delivered",
                    "shipment.shipped",
                    "shipment.delivered");
            assertThat(rig.store.events(order.id))
                    .map(event -> event.body().at("/data/sequence").asInt())
                    .containsExactly(1, 2, 3, 4, 5, 6, 7);
        }
    }
}
