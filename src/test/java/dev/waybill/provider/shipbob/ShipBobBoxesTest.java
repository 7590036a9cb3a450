package dev.waybill.provider.shipbob;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.order.Status;
import dev.waybill.order.ledger.Allocation;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentUnits;
import dev.waybill.shipment.ShipmentStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Kits, multipacks and replaced shipments, from ShipBob's JSON to the units that have shipped, are held or are dropped. */
class ShipBobBoxesTest {
    private static final Map<Character, String> STATUSES =
            Map.of('S', "Completed", 'P', "Processing", 'X', "Cancelled", 'W', "CleanSweeped");

    private final ShipBobFacts facts = new ShipBobFacts(Duration.ofMinutes(15));
    private Instant now = Instant.parse("2026-12-21T12:00:00Z");

    /**
     * Reads are parted by ">" and boxes by spaces. A box is its id, whether it is Shipped, Processing, cancelled (X)
     * or swept (W), and a letter for each piece of an inventory item.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            half a kit has left                    | 1 | 1Sa 2Pb                    | 0 1 0
            both halves have left                  | 1 | 1Pa 2Sb > 1Sa 2Sb          | 1 0 0
            its other half is cancelled            | 1 | 1Sa 2Xb                    | 0 0 1
            its other half is replaced             | 1 | 1Sa 2Xb 3Pb                | 0 1 0
            a part is taken off the order          | 1 | 1Pab > 1Sa                 | 0 0 1
            one of two kits is complete            | 2 | 1Saabb 2Pbb                | 1 1 0
            half a multipack has left              | 1 | 1Saaa 2Paaa                | 0 1 0
            a box of a multipack is cancelled      | 1 | 1Saaa 2Xaaa                | 0 0 1
            the first box is cancelled             | 2 | 1Paaa 2Paaa > 1Xaaa 2Saaa  | 1 0 1
            a multipack's box is replaced          | 1 | 1Xaaa 2Saaa                | 1 0 0
            one of two multipacks is taken off     | 2 | 1Paaaaaa > 1Saaa           | 1 0 1
            the only box is replaced later         | 1 | 1Xa > 1Xa 2Pa              | 0 1 0
            a box is replaced twice                | 1 | 1Xa 2Xa 3Pa                | 0 1 0
            a box is merged away                   | 2 | 1Pa 2Pa > 1Saa             | 2 0 0
            a box vanishes with its unit           | 2 | 1Pa 2Pa > 1Sa              | 1 0 1
            a swept box is replaced                | 2 | 1Paa > 1Waa 2Saa           | 2 0 0
            a swept box is not taken as cancelled  | 2 | 1Paa > 1Waa                | 0 2 0
            a lost box is sent again               | 1 | 1Sa > 1Sa 2Pa              | 1 0 0
            """)
    void unitsAreCountedFromPieces(String story, int ordered, String reads, String shippedHeldDropped) {
        Fulfilment fulfilment = fulfilment(ordered);

        for (String boxes : reads.split(" > ")) {
            fulfilment.learn(facts.ofPolledOrder(order(ordered, boxes), tick()), now);
        }

        assertThat(counts(fulfilment)).as(story).isEqualTo(shippedHeldDropped);
    }

    @Test
    void aWebhookAboutOneCancelledBoxFreesNothingAndAsksForARead() {
        Fulfilment fulfilment = fulfilment(1);
        fulfilment.learn(facts.ofPolledOrder(order(1, "1Pa"), tick()), now);

        fulfilment.learnFromNotice(facts.ofShipment(box("1Xa"), tick(), false), now);
        assertThat(counts(fulfilment)).isEqualTo("0 1 0");
        assertThat(fulfilment.reports().readWantedSince()).isEqualTo(now);

        fulfilment.learn(facts.ofPolledOrder(order(1, "1Xa 2Pa"), tick()), now);
        assertThat(counts(fulfilment)).isEqualTo("0 1 0");
        assertThat(fulfilment.reports().readWantedSince()).isNull();
    }

    @Test
    void aDeliveredBoxCountsOnlyOnceItsOrderShowsWhatItHolds() {
        Fulfilment fulfilment = fulfilment(1);

        fulfilment.learnFromNotice(facts.ofShipment(box("1Sa"), tick(), true), now);
        assertThat(fulfilment.status()).isEqualTo(Status.SUBMITTED);

        fulfilment.learn(facts.ofPolledOrder(order(1, "1Sa 2Pb"), tick()), now);
        assertThat(fulfilment.status()).isEqualTo(Status.PARTIALLY_SHIPPED);
        assertThat(fulfilment.units().parcels().get(0).state()).isEqualTo(ShipmentStatus.DELIVERED);
    }

    private Instant tick() {
        now = now.plusSeconds(1);
        return now;
    }

    private static String counts(Fulfilment fulfilment) {
        FulfilmentUnits.Count count = fulfilment.units().counts().get(0);
        return count.shipped() + " " + count.held() + " " + count.dropped();
    }

    private static Fulfilment fulfilment(int units) {
        Order order = new Order(
                "1001",
                true,
                null,
                null,
                null,
                null,
                Shipping.UNSTATED,
                List.of(new Line("1", "KIT", null, units, null, false, Map.of())),
                null,
                null,
                null,
                Map.of());
        return new Fulfilment("f", "shipbob", order, List.of(new Allocation(1, 0, units, null, 0)));
    }

    private static JsonNode order(int units, String boxes) {
        ObjectNode order = Json.MAPPER
                .createObjectNode()
                .put("id", 7)
                .put(
                        "status",
                        boxes.matches(".*[PW].*") ? "Processing" : boxes.contains("S") ? "Fulfilled" : "Cancelled");
        order.putArray("products").addObject().put("reference_id", "KIT").put("quantity", units);
        order.putArray("shipments")
                .addAll(Stream.of(boxes.split(" ")).map(ShipBobBoxesTest::box).toList());
        return order;
    }

    private static JsonNode box(String code) {
        ObjectNode box = Json.MAPPER
                .createObjectNode()
                .put("id", code.substring(0, 1))
                .put("order_id", 7)
                .put("status", STATUSES.get(code.charAt(1)));
        ArrayNode items =
                box.putArray("products").addObject().put("reference_id", "KIT").putArray("inventory_items");
        code.substring(2)
                .chars()
                .forEach(item -> items.addObject().put("id", item).put("quantity", 1));
        return box;
    }
}
