package dev.waybill.provider.threeplguys;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.StandIn;
import dev.waybill.sandbox.ThreePlGuysSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ThreePlGuysTest {
    @AutoClose
    static final Rig rig = new Rig();

    @AutoClose
    static final ThreePlGuysSandbox warehouse = new ThreePlGuysSandbox(rig.clock);

    @BeforeAll
    static void start() {
        rig.start("""
                waybill:
                  providers:
                    guys: {type: 3plguys, base-url: '%s', api-key: %s, requests-per-minute: 0, cancellation-wait: 50ms}
                  routing: [{provider: guys}]
                """.formatted(warehouse.baseUrl(), ThreePlGuysSandbox.KEY));
    }

    static String shipmentOf(TestOrder order) {
        return rig.view(order).at("/fulfilments/0/providerReference").asString();
    }

    static void poll() {
        rig.api.post("/providers/guys/poll", "");
        rig.awaitQuiet("providers.guys");
    }

    @Test
    void aLostReplyMakesOneShipmentThatShipsWithoutANumber() {
        IntStream.range(0, 50).forEach(filler -> rig.put(TestOrder.mugs()));
        rig.awaitQuiet("providers.guys");
        TestOrder order = TestOrder.mugs();
        warehouse.plan("Order " + order.id, StandIn.Mishap.LOSE_REPLY);
        rig.supply(order);
        assertThat(warehouse.statuses(order.id)).containsExactly("pending");

        warehouse.move(shipmentOf(order), "forwarded");
        poll();
        rig.awaitHeard(order, "fulfilment.submitted", "shipment.shipped");
        JsonNode parcel = rig.store.events(order.id).get(1).body().at("/data/shipment");
        assertThat(parcel.path("trackingNumber").isNull()).isTrue();
        assertThat(parcel.at("/lines/0/quantity").asInt()).isEqualTo(2);
        poll();
        assertThat(warehouse.calls("GET /v0/shipments/" + shipmentOf(order))).hasSize(1);
    }

    @Test
    void aCancellationWaitsForTheWarehouse() {
        TestOrder order = rig.supply(TestOrder.mugs());
        rig.command(order, "/cancel", "");
        soon().until(() -> warehouse.statuses(order.id).equals(List.of("pending_cancel")));
        rig.awaitStatus(order, "cancelling");
        warehouse.move(shipmentOf(order), "cancelled");
        rig.awaitStatus(order, "cancelled");
    }

    @Test
    void oneThatIsBeingPackedIsNotCancelled() {
        TestOrder order = rig.supply(TestOrder.mugs());
        warehouse.move(shipmentOf(order), "processing");
        rig.command(order, "/cancel", "");
        rig.awaitHeard(order, "fulfilment.submitted", "fulfilment.cancel_refused");
    }

    @Test
    void anAddressAbroadIsRefusedInsteadOfLosingItsCountry() {
        TestOrder order = TestOrder.mugs().with("/shippingAddress/countryCode", "CA");
        rig.put(order);
        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("no field for the country", "CA");
    }

    @Test
    void onlyItsOwn404MeansThatAShipmentIsGone() {
        TestOrder passing = rig.supply(TestOrder.mugs());
        TestOrder gone = rig.supply(TestOrder.mugs());
        warehouse.plan("GET /v0/shipments/" + shipmentOf(passing), StandIn.Mishap.NOT_FOUND_PAGE);
        warehouse.lose(shipmentOf(gone));
        rig.clock.advance(Duration.ofMinutes(2));

        assertThat(Rig.texts(rig.audit().path("differences"), "orderId")).containsExactly(gone.id);
        rig.clock.advance(Duration.ofHours(1));

        rig.resolve(rig.awaitDeadLetter(gone, "missing-at-provider"), "{}");
        rig.awaitStatus(gone, "cancelled");
        assertThat(rig.deadLetters(passing)).isEmpty();
    }
}
