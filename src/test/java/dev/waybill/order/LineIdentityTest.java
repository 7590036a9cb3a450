package dev.waybill.order;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Which line of a later version is which. */
class LineIdentityTest {
    @AutoClose
    static final Rig rig = new Rig().start("""
            waybill:
              catalog: {requests-per-minute: {write: 0}}
              providers: {acme: {csv: {columns: {Sku: SKU, Quantity: Qty, engraving: Text}}}}
            """);

    private static Map<String, Object> ring(String engraving) {
        return Map.of("sku", "ACME-RING", "quantity", 1, "properties", Map.of("engraving", engraving));
    }

    private static Map<String, Object> line(String id, String sku, int quantity) {
        return Map.of("id", id, "sku", sku, "quantity", quantity);
    }

    private static TestOrder shipped(TestOrder order) {
        rig.shipBob.ship(rig.submit(order).shipmentIds().get(0), "UPS", "1Z" + order.id);
        rig.awaitIdle(order);
        return order;
    }

    private static List<String> rowsSent(TestOrder order) {
        rig.awaitIdle(order);
        return rig.files(order).stream()
                .flatMap(file -> file.text().lines().skip(1))
                .toList();
    }

    @Test
    void aPositionIsNoEvidence() {
        TestOrder order = rig.supply(TestOrder.pan().with("/lines", List.of(ring("Ann"))));

        rig.put(order.with("/lines", List.of(ring("Bob"), ring("Ann"))));

        assertThat(rowsSent(order)).containsExactly("ACME-RING,1,Ann", "ACME-RING,1,Bob");
    }

    @Test
    void whatWasSentStaysWithItsEngravingWhenAnEditIsTakenBack() {
        TestOrder order = rig.supply(TestOrder.pan().with("/lines", List.of(ring("Ann"))));
        rig.put(order.with("/lines", List.of(ring("Bob"))));
        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("properties of ACME-RING");

        rig.put(order.with("/lines", List.of(ring("Bob"), ring("Ann"))));

        assertThat(rowsSent(order)).containsExactly("ACME-RING,1,Ann", "ACME-RING,1,Bob");
    }

    @Test
    void eventsUseTheIdsThatTheStoreHasNow() {
        TestOrder order = TestOrder.mugs().with("/lines", List.of(line("1", "MUG", 2), line("2", "TEA", 1)));
        long parcel = rig.submit(order).shipmentIds().get(0);

        rig.put(order.with("/lines", List.of(line("1", "TEA", 1), line("2", "MUG", 2))));
        rig.shipBob.ship(parcel, "UPS", "1Z1");

        rig.awaitHeard(order, "fulfilment.submitted", "shipment.shipped");
        assertThat(rig.store
                        .events(order.id)
                        .get(1)
                        .body()
                        .at("/data/shipment/lines")
                        .toString())
                .isEqualTo(
                        "[{\"id\":\"2\",\"sku\":\"MUG\",\"quantity\":2},{\"id\":\"1\",\"sku\":\"TEA\",\"quantity\":1}]");
    }

    @Test
    void likeLinesCanBeSplitAndMerged() {
        TestOrder order = shipped(TestOrder.mugs().with("/lines", List.of(line("1", "MUG", 3))));

        rig.put(order.with("/lines", List.of(line("1", "MUG", 1), line("2", "MUG", 2))));
        assertThat(rig.places(order)).containsExactly("MUG: 1 shipped", "MUG: 2 shipped");
        rig.put(order.with("/lines", List.of(line("7", "MUG", 3))));

        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("shipped");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    /** Lines are written as id, SKU and quantity. Line 1 is refunded before the later versions come. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 MUG 1, 2 CUP 1          | 2 CUP 1 > 2 CUP 1, 3 MUG 1 | 1 | false
            1 MUG 1, 2 CUP 1, 3 MUG 1 | 1 CUP 1, 2 MUG 1           | 1 | false
            1 MUG 1, 2 MUG 1          | 2 MUG 2                    | 1 | false
            1 MUG 2                   | 1 MUG 1, 2 MUG 1           | 1 | false
            1 MUG 1, 2 CUP 1          | 1 CUP 1, 2 MUG 1           | 0 | false
            1 MUG 1, 2 CUP 1          | 7 MUG 1, 8 CUP 1           | 0 | true
            """)
    void aRefundStaysWithItsUnit(String first, String later, int mugs, boolean staffAreAsked) {
        Function<String, List<Map<String, Object>>> lines = text -> Stream.of(text.split(", "))
                .map(words -> words.split(" "))
                .map(word -> line(word[0], word[1], Integer.parseInt(word[2])))
                .toList();
        TestOrder order = TestOrder.mugs().with("/paid", false).with("/lines", lines.apply(first));
        rig.put(order);
        rig.command(order, "/refunds", "{\"idempotencyKey\": \"r\", \"lines\": [{\"id\": \"1\", \"quantity\": 1}]}");
        rig.submit(order.with("/paid", true));

        Stream.of(later.split(" > ")).forEach(version -> rig.put(order.with("/lines", lines.apply(version))));

        soon().until(() -> rig.view(order).path("pending").size() == (staffAreAsked ? 1 : 0));
        assertThat(rig.deadLetters(order)).hasSize(staffAreAsked ? 1 : 0);
        assertThat(rig.shipBob.orders(order.id)).noneMatch(ShipBobSandbox.StoredOrder::cancelled);
        assertThat(rig.shipBob.orders(order.id).stream()
                        .mapToInt(copy -> copy.units().getOrDefault("MUG", 0))
                        .sum())
                .isEqualTo(mugs);
    }

    @Test
    void aRenamedSkuIsTheSameLineEvenAfterAPoll() {
        rig.api.put("/mappings/HAT", "{\"channels\": {\"shop\": {\"sku\": \"old\"}}}");
        TestOrder order = shipped(TestOrder.mugs().with("/lines", List.of(line("1", "old", 1))));
        rig.api.put("/mappings/HAT", "{\"channels\": {\"shop\": {\"sku\": \"new\"}}}");
        rig.poll();

        rig.put(order.with("/lines", List.of(line("9", "new", 1))));

        rig.awaitIdle(order);
        assertThat(rig.places(order)).containsExactly("new: 1 shipped");
        assertThat(rig.heard(order)).containsExactly("fulfilment.submitted", "shipment.shipped");
    }

    @ParameterizedTest
    @CsvSource({"true, 2, CAP: 1 atProvider", "false, 1, CAP: 1 cancelled"})
    void whatMayReplaceAShippedLineWaitsForAPerson(boolean send, int copies, String place) {
        TestOrder order = shipped(TestOrder.of("BERET", 1));

        rig.put(order.and("BERET", 0).and("CAP", 1));
        assertThat(rig.view(order).path("status").asString()).isEqualTo("exception");
        assertThat(rig.places(order)).containsExactly("CAP: 1 waiting", "BERET: 1 shipped");
        JsonNode swap = rig.deadLetters(order).stream()
                .filter(letter -> letter.path("kind").asString().equals("swap"))
                .findFirst()
                .orElseThrow();
        assertThat((send ? rig.replay(swap) : rig.resolve(swap, "")).status()).isEqualTo(200);

        rig.awaitStatus(order, send ? "partially_shipped" : "shipped");
        soon().until(() -> rig.places(order).contains(place)
                && rig.shipBob.orders(order.id).size() == copies);
    }

    @Test
    void soDoesALineThatWasAddedFirstAndHasNotBeenSent() {
        TestOrder order = shipped(TestOrder.of("BERET", 1));
        rig.put(order.with(
                        "/holdUntil",
                        rig.clock.instant().plus(Duration.ofDays(1)).toString())
                .and("CAP", 1));

        rig.put(order.and("BERET", 0));
        rig.put(order.with("/holdUntil", rig.clock.instant().minusSeconds(1).toString()));

        assertThat(rig.view(order).at("/fulfilments/1/reason").asString()).contains("Waiting for staff");
        assertThat(rig.places(order)).containsExactly("CAP: 1 waiting", "BERET: 1 shipped");
        assertThat(rig.deadLetters(order))
                .map(letter -> letter.path("kind").asString())
                .contains("swap");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aSwapThatCanBeRecalledNeedsNobody() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);

        rig.put(order.and("MUG", 0).and("ACME-PAN", 1));

        rig.awaitHeard(order, "fulfilment.submitted", "fulfilment.cancelled", "fulfilment.submitted");
        assertThat(rig.places(order)).containsExactly("ACME-PAN: 1 atProvider", "MUG: 2 cancelled");
        assertThat(rig.timeline(order)).doesNotContain("dead_letter.opened");
    }
}
