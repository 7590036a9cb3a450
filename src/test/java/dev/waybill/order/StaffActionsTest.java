package dev.waybill.order;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StaffActionsTest {
    private static final String TO_ACME = "{\"provider\": \"acme\"}";

    @AutoClose
    static final Rig rig = new Rig().start("waybill: {retry: {delays: []}, providers: {garage: {type: manual}}}");

    @Test
    void aRefusedOrderIsShippedByHand() {
        TestOrder order = TestOrder.of("MUG", 3).postcode("00005");
        rig.shipBob.refusePostcode("00005");
        rig.put(order);
        rig.awaitDeadLetter(order);
        rig.assertRefused(order, rig.fulfilment(order, 0) + "/shipments", "", "reroute it to a manual provider");

        rig.command(order, rig.fulfilment(order, 0) + "/reroute", "{\"provider\": \"garage\"}");
        rig.awaitStatus(order, "submitted");
        String shipments = rig.fulfilment(order, 1) + "/shipments";
        String first =
                "{\"carrier\": \"USPS\", \"trackingNumber\": \"0094\", \"lines\": [{\"sku\": \"MUG\", \"quantity\": 2}]}";
        rig.command(order, shipments, first);
        assertThat(rig.command(order, shipments, first).path("status").asString())
                .isEqualTo("partially_shipped");
        rig.assertRefused(order, shipments, first.replace("0094", "0095"), "only 1 x MUG left");
        rig.command(order, shipments, "{\"status\": \"delivered\"}");
        JsonNode view = rig.command(order, shipments, "{\"trackingNumber\": \"0094\", \"status\": \"delivered\"}");

        assertThat(view.path("status").asString()).isEqualTo("delivered");
        assertThat(texts(view.at("/fulfilments/1/shipments"), "carrier")).containsExactlyInAnyOrder("USPS", "");
        assertThat(rig.deadLetters(order)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "420041019400111899223197428490, 9400111899223197428490",
        "9400 1118 9922 3197 4284 90, 9400111899223197428490",
        "1Z999AA10123456784, 1z999aa10123456784"
    })
    void theSameNumberInAnotherFormShipsNothingMore(String first, String later) {
        TestOrder order = rig.supply(TestOrder.of("ACME-PAN", 1).and("ACME-LID", 1));
        String shipments = rig.fulfilment(order, 0) + "/shipments";
        rig.command(order, shipments, """
                {"trackingNumber": "%s", "lines": [{"sku": "ACME-PAN", "quantity": 1}]}""".formatted(first));

        JsonNode view = rig.command(order, shipments, """
                {"trackingNumber": "%s", "status": "delivered"}""".formatted(later));
        rig.upload("tracking", "PO,Carrier,Tracking\n%s,Courier,%s\n".formatted(order.id, later));

        assertThat(texts(view.at("/fulfilments/0/shipments"), "status")).containsExactly("delivered");
        assertThat(texts(rig.view(order).at("/fulfilments/0/shipments"), "carrier"))
                .containsExactly("Courier");
        assertThat(rig.places(order)).containsExactly("ACME-PAN: 1 shipped", "ACME-LID: 1 atProvider");
    }

    @ParameterizedTest
    @CsvSource({"LOSE_REPLY, 1", "UNAVAILABLE, 0"})
    void aFailureWithAnUnknownOutcomeMovesOnlyOnceItIsNotAtTheProvider(Fault fault, int copies) {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.failCreate(order.id, fault);
        rig.put(order);
        rig.awaitDeadLetter(order);

        rig.command(order, rig.fulfilment(order, 0) + "/reroute", TO_ACME);

        soon().until(() -> rig.files(order).size() == 1);
        assertThat(rig.shipBob.orders(order.id)).hasSize(copies).allMatch(ShipBobSandbox.StoredOrder::cancelled);
    }

    @Test
    void onlyWhatTheWarehouseDroppedCanBeMoved() {
        TestOrder order = TestOrder.mugs().and("TEA", 1);
        long id = rig.submit(order).id();
        String reroute = rig.fulfilment(order, 0) + "/reroute";
        rig.assertRefused(order, reroute, TO_ACME, "shipbob has it");
        rig.shipBob.ship(
                rig.shipBob
                        .split(id, List.of(Map.of("MUG", 2), Map.of("TEA", 1)))
                        .get(0),
                "UPS",
                "1Z1");
        rig.shipBob.cancelAtWarehouse(id);
        rig.awaitDeadLetter(order);

        rig.command(order, reroute, TO_ACME);

        assertThat(texts(rig.awaitIdle(order).path("fulfilments"), "status")).containsExactly("shipped", "submitted");
        assertThat(rig.files(order).get(0).text()).contains("TEA").doesNotContain("MUG");
        rig.assertRefused(order, reroute, TO_ACME, "already moved");
    }

    @Test
    void aWarehouseProblemIsToldAndClearedAndAllocationIsNot() {
        TestOrder order = TestOrder.mugs();
        long parcel = rig.submit(order).shipmentIds().get(0);
        rig.poll();

        rig.clock.advance(Duration.ofSeconds(1));
        rig.shipBob.outOfStock(parcel);
        rig.poll();
        rig.shipBob.resume(parcel);
        rig.poll();

        rig.awaitHeard(order, "fulfilment.submitted", "fulfilment.exception", "fulfilment.exception_cleared");
        assertThat(rig.store.events(order.id).get(1).body().at("/data/reason").asString())
                .contains("OutOfStock");
    }

    @Test
    void anOrderThatSitsTooLongRaisesOneAlert() {
        try (Rig own = new Rig().start("waybill: {providers: {shipbob: {ship-within: 48h}}}")) {
            TestOrder stuck = TestOrder.mugs();
            TestOrder prompt = TestOrder.mugs();
            own.submit(stuck);
            own.shipBob.ship(own.submit(prompt).shipmentIds().get(0), "UPS", "1Z2");
            own.awaitIdle(prompt);

            own.clock.advance(Duration.ofHours(49));
            own.awaitIdle(stuck);
            own.clock.advance(Duration.ofHours(49));
            own.poll();

            assertThat(own.timeline(stuck)).containsOnlyOnce("fulfilment.stuck");
            assertThat(own.timeline(prompt)).doesNotContain("fulfilment.stuck");
        }
    }
}
