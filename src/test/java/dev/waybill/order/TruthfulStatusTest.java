package dev.waybill.order;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class TruthfulStatusTest {
    @AutoClose
    static final Rig rig = new Rig().start("""
            waybill:
              providers: {slow: {type: manual, trigger: explicit-release}}
              routing: [{sku: "ACME-*", provider: acme}, {sku: MUG, provider: shipbob}, {sku: SOFA, provider: slow}]
            """);

    @ParameterizedTest
    @CsvSource({"LAMP, shipped", "LAMP, cancelled", "MUG, shipped", "MUG, cancelled"})
    void theStoreHearsWhatStaffMadeOfAnUnroutableOrRefusedOrder(String sku, String outcome) {
        TestOrder order = TestOrder.of(sku, 2).postcode("00007");
        rig.shipBob.refusePostcode("00007");
        rig.put(order);
        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(rig.places(order)).containsExactly(sku + ": 2 unplaced");

        rig.resolve(letter, "{\"outcome\": \"" + outcome + "\"}");
        rig.put(order.postcode("00007").with("/notes", "Thanks"));

        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo(outcome);
        assertThat(rig.places(order)).containsExactly(sku + ": 2 " + outcome);
        assertThat(rig.statusesHeard(order)).startsWith("failed").endsWith(outcome);
    }

    @Test
    void staffCanStillRerouteWhatTheyHaveResolved() {
        TestOrder order = TestOrder.mugs().postcode("00007");
        rig.shipBob.refusePostcode("00007");
        rig.put(order);
        rig.resolve(rig.awaitDeadLetter(order), "");

        rig.command(order, rig.fulfilment(order, 0) + "/reroute", "{\"provider\": \"acme\"}");

        rig.awaitStatus(order, "submitted");
        assertThat(rig.files(order)).hasSize(1);
    }

    @Test
    void anOutcomeIsCheckedAndFitsOnlyADeadLetterAboutUnits() {
        rig.upload("tracking", "Order,Tracking\nnonesuch,JD1\n");
        JsonNode row = rig.awaitDeadLetter("nonesuch");

        assertThat(rig.resolve(row, "{\"outcome\": \"lost\"}").status()).isEqualTo(400);
        assertThat(rig.resolve(row, "{\"outcome\": \"shipped\"}").status()).isEqualTo(409);
        assertThat(rig.resolve(row, "").status()).isEqualTo(200);
    }

    @Test
    void aRejectedOrderThatIsStillWantedIsAnException() {
        TestOrder order = rig.supply(TestOrder.pan());

        rig.upload("acknowledgement", "Order,Status\n" + order.id + ",rejected\n");

        soon().untilAsserted(() -> assertThat(rig.statusesHeard(order)).containsExactly("submitted", "exception"));
        rig.command(order, "/cancel", "");
        rig.awaitIdle(order);
        assertThat(rig.statusesHeard(order)).containsExactly("submitted", "exception", "cancelled");
    }

    @Test
    void droppingTheLastUnsentLineFinishesTheOrderAndTheStoreHears() {
        TestOrder order = TestOrder.mugs().and("SOFA", 1);
        rig.put(order);
        soon().until(() ->
                rig.view(order).at("/fulfilments/0/status").asString().equals("submitted"));
        rig.shipBob.ship(rig.shipBob.orders(order.id).get(0).shipmentIds().get(0), "UPS", "1Z1");

        rig.put(order.and("SOFA", 0));

        rig.awaitIdle(order);
        assertThat(rig.statusesHeard(order)).containsExactly("waiting", "partially_shipped", "shipped");
    }
}
