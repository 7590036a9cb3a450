package dev.waybill.hook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.order.Order;
import dev.waybill.order.Proposal;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;

/** Lines that hooks add or change, on their way through the ledger. */
class ExtraLinesTest {
    private record Before(Proposal.Stage stage, Consumer<Proposal> body) implements Hook.Before {
        @Override
        public void consider(Proposal proposal) {
            body.accept(proposal);
        }
    }

    static class TeamHooks {
        @Bean
        Hook card() {
            return new Before(Proposal.Stage.ROUTING, proposal -> {
                Order order = proposal.order();
                proposal.amend(order.withLines(order.lines().stream()
                        .map(line -> line.sku().equals("HAMPER")
                                ? line.withId("contents").withSku("JAM")
                                : line)
                        .toList()));
                if (order.notes() != null) {
                    proposal.addLine("CARD", 1);
                }
            });
        }

        @Bean
        Hook warehouseSkus() {
            return new Before(
                    Proposal.Stage.SUBMITTING,
                    proposal -> proposal.amend(proposal.order()
                            .withLines(proposal.order().lines().stream()
                                    .map(line -> line.sku().equals("JUG") ? line.withSku("WH-JUG") : line)
                                    .toList())));
        }
    }

    @AutoClose
    static final Rig rig = new Rig().with(TeamHooks.class).start();

    private static List<Map<String, Integer>> atShipBob(TestOrder order) {
        rig.awaitIdle(order);
        return rig.shipBob.orders(order.id).stream()
                .filter(copy -> !copy.cancelled())
                .map(ShipBobSandbox.StoredOrder::units)
                .toList();
    }

    @Test
    void anExtraWaitsForOtherUnitsToTravelWith() {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.ship(rig.submit(order).shipmentIds().get(0), "UPS", "1Z1");

        rig.put(order.with("/notes", "A gift"));
        assertThat(atShipBob(order)).containsExactly(Map.of("MUG", 2));
        assertThat(rig.view(order).path("timeline").toString()).contains("CARD, which a hook added, is left out");

        rig.put(order.and("TEA", 1));
        assertThat(atShipBob(order)).containsExactly(Map.of("MUG", 2), Map.of("TEA", 1, "CARD", 1));
    }

    @Test
    void anExtraDoesNotGoAloneToAnotherProviderOrOutliveTheOrder() {
        assertThat(atShipBob(rig.supply(TestOrder.pan().with("/notes", "A gift"))))
                .isEmpty();

        TestOrder refunded = TestOrder.of("MUG", 1).with("/notes", "A gift");
        rig.submit(refunded);
        rig.command(
                refunded, "/refunds", "{\"idempotencyKey\": \"r\", \"lines\": [{\"sku\": \"MUG\", \"quantity\": 1}]}");

        assertThat(atShipBob(refunded)).isEmpty();
        assertThat(rig.view(refunded).path("status").asString()).isEqualTo("cancelled");
    }

    @Test
    void aLineThatTakesAnothersPlaceIsNoExtraAndShipsOnce() {
        TestOrder order = TestOrder.of("HAMPER", 1);
        rig.submit(order);

        rig.put(order.with("/email", "ada@example.com"));

        assertThat(atShipBob(order)).containsExactly(Map.of("JAM", 1));
    }

    @Test
    void anUnpaidEditThatHooksCannotSeeStillStopsTheOldAddress() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);

        rig.put(order.and("TEA", 1).with("/paid", false));
        assertThat(atShipBob(order)).containsExactly(Map.of("MUG", 2));
        assertThat(rig.places(order)).containsExactly("MUG: 2 atProvider", "TEA: 1 waiting");
        rig.put(order.postcode("04102"));

        assertThat(atShipBob(order)).isEmpty();
    }

    @Test
    void aSkuThatIsChangedOnTheWayOutIsRecognisedInTheParcel() {
        TestOrder order = TestOrder.of("JUG", 1);

        rig.shipBob.ship(rig.submit(order).shipmentIds().get(0), "UPS", "1Z2");

        assertThat(atShipBob(order)).containsExactly(Map.of("WH-JUG", 1));
        assertThat(rig.places(order)).containsExactly("JUG: 1 shipped");
    }
}
