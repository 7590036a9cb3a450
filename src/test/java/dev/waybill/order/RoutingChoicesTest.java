package dev.waybill.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.planning.FulfilmentDecisions;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.testing.TestOrder;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules that choose among providers, and what becomes of a choice when the order changes. */
class RoutingChoicesTest {
    private static final String WHOLE = "keep-whole: [a, b]";
    private static final String PANS = "sku: PAN, provider: a";
    private static final String REST = "provider: b";

    private final TestOrder both = TestOrder.mugs().and("PAN", 1);

    @Test
    void theLowestKnownCostWinsAndATieKeepsLinesTogether() {
        PlannedOrder order = new PlannedOrder("lowest-cost: [strict, a, b]", "provider: c");
        order.catalogue
                .price("strict", "MUG", "1", null)
                .price("a", "MUG", "10", null)
                .price("b", "MUG", "9.5", null)
                .price("b", "PAN", "20", null)
                .price("a", "LID", "2.0", null)
                .price("b", "LID", "2.00", null)
                .price("a", "POT", "5", "EUR")
                .price("b", "POT", "6", null);

        assertThat(order.put(both.and("LID", 1).and("POT", 1).and("RUG", 1))).isEqualTo("b: LID MUG PAN, c: POT RUG");
        assertThat(String.join("\n", order.timeline))
                .contains("rule 1 knows no cost of PAN at a", "the costs of POT are not in one currency");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sku: '*'       | 1  |     | a: LID MUG | [rule 1 knows no cost of MUG at b] for MUG
            mapped: true   | 1  |     | a: LID MUG | lowest-cost: a, b)
            sku: '*'       | 9  |     | b: SET     | lowest-cost: a, b)
            in-stock: true | 1  |     | b: SET     | lowest-cost: a, b; in-stock)
            sku: '*'       |    |     | b: SET     | [rule 1 knows no cost of SET at a, because a part has none]
            sku: '*'       | 1  | EUR | b: SET     | at a, because the costs are not in one currency]
            sku: SET       | 1  |     | b: SET     | [rule 1 left out the parts of SET at a, because it does not route them all]
            """)
    void aBundleCostsWhatEachProviderWouldBeSent(
            String condition, String mugCost, String currency, String split, String reason) {
        PlannedOrder order = withPricedSet(condition);
        if (mugCost != null) {
            order.catalogue.price("a", "MUG", mugCost, currency);
        }

        assertThat(order.put(TestOrder.of("SET", 3))).isEqualTo(split);
        assertThat(order.routedBy()).endsWith(reason);
        assertThat(order.change(same -> {})).isEqualTo(split);
    }

    @Test
    void partsInStockComeBeforeALaterRuleAndANewCostDoesNotMoveThem() {
        PlannedOrder order = withPricedSet("in-stock: true");
        order.catalogue.price("a", "MUG", "50", null).count("a", "MUG", 2).count("a", "LID", 1);
        order.catalogue.count("b", "SET", 0).map("c", "SET");
        assertThat(order.put(TestOrder.of("SET", 1))).isEqualTo("a: LID MUG");

        order.catalogue.count("b", "SET", 1);
        assertThat(order.change(same -> {})).isEqualTo("a: LID MUG");
    }

    private static PlannedOrder withPricedSet(String condition) {
        PlannedOrder order = new PlannedOrder(condition + ", lowest-cost: [a, b]", "provider: c");
        order.catalogue.bundles.put("SET", new TreeMap<>(Map.of("MUG", 2, "LID", 1)));
        order.catalogue.map("b", "SET").price("b", "SET", "20", null).count("b", "SET", 9);
        order.catalogue.map("a", "MUG", "LID").price("a", "LID", "2", null);
        return order;
    }

    @Test
    void theCheapestCanBeLimitedToThoseWithStock() {
        PlannedOrder order = new PlannedOrder("lowest-cost: [a, b], in-stock: true");
        order.catalogue.price("a", "MUG", "1", null).price("b", "MUG", "2", null);
        order.catalogue.count("a", "MUG", 1).count("b", "MUG", 2);

        assertThat(order.put(TestOrder.mugs())).isEqualTo("b: MUG");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lowest-cost: [a, b], in-stock: true", "first-with-stock: [a, b]"})
    void aRuleThatFindsNoStockSaysSo(String rule) {
        PlannedOrder order = new PlannedOrder(rule, "provider: c");
        order.catalogue.price("a", "MUG", "1", null).count("a", "MUG", 1);

        assertThat(order.put(TestOrder.mugs())).isEqualTo("c: MUG");
        assertThat(order.routedBy())
                .endsWith("[rule 1 was passed over because not enough of MUG is known to be in stock at a or b]");
    }

    @Test
    void anOrderStaysWholeOnlyWithAProviderThatIsKnownToHaveAllOfIt() {
        assertThat(new PlannedOrder(WHOLE, PANS, REST).put(both)).isEqualTo("a: PAN, b: MUG");

        PlannedOrder mapped = new PlannedOrder(WHOLE, PANS, REST);
        mapped.catalogue.map("b", "PAN");
        assertThat(mapped.put(both)).isEqualTo("b: MUG PAN");
        assertThat(mapped.timeline).contains("2 x MUG, 1 x PAN queued for b by rule 1 (keep-whole: a, b)");

        PlannedOrder soldOut = new PlannedOrder(WHOLE, PANS, REST);
        soldOut.catalogue.map("a", "MUG").count("a", "MUG", 1).count("b", "PAN", 1);
        assertThat(soldOut.put(both)).isEqualTo("b: MUG PAN");

        PlannedOrder uncounted = new PlannedOrder(WHOLE + ", in-stock: true", PANS, REST);
        uncounted.catalogue.count("b", "PAN", 1);
        assertThat(uncounted.put(both)).isEqualTo("a: PAN, b: MUG");
    }

    @Test
    void anOrderThatIsWholeAnywayIsLeftAloneUntilItGrows() {
        PlannedOrder order = new PlannedOrder(WHOLE, PANS, REST);
        order.catalogue.map("a", "MUG");

        assertThat(order.put(TestOrder.mugs())).isEqualTo("b: MUG");
        assertThat(order.put(both)).isEqualTo("a: MUG PAN");
    }

    @Test
    void anAddedLineJoinsTheProviderThatWasSentTheRestIfItCan() {
        PlannedOrder order = new PlannedOrder(WHOLE, "sku: [PAN, POT], provider: a", REST);
        order.catalogue.map("a", "PAN").map("b", "PAN");
        order.put(TestOrder.mugs());
        order.send();

        assertThat(order.put(both)).isEqualTo("b: MUG, b: PAN");
        assertThat(order.change(same -> {})).isEqualTo("b: MUG, b: PAN");
        order.send();
        assertThat(order.put(both.and("POT", 1))).isEqualTo("a: POT, b: MUG, b: PAN");
    }

    @Test
    void anEarlierRuleStandsAndTheRestJoinsItIfItCan() {
        PlannedOrder order = new PlannedOrder("sku: MUG, provider: b", WHOLE, PANS, "provider: c");
        order.catalogue.map("a", "MUG", "LID").map("b", "PAN", "LID");

        assertThat(order.put(both.and("LID", 1))).isEqualTo("b: LID MUG PAN");
        assertThat(order.routedBy()).isEqualTo("rule 1 (sku: MUG) for MUG, and rule 2 (keep-whole: a, b) for PAN, LID");
        assertThat(order.put(both.and("RUG", 1))).isEqualTo("a: PAN, b: MUG, c: LID RUG");
    }

    @Test
    void aBundleIsPackedAsSuitsTheProviderAndItsPartsCountAgainstTheSameStock() {
        TestOrder set = TestOrder.of("SET", 1).and("PAN", 1);
        PlannedOrder sellsIt = withSet();
        sellsIt.catalogue.map("a", "SET");
        assertThat(sellsIt.put(set)).isEqualTo("a: PAN SET");
        assertThat(sellsIt.change(same -> {})).isEqualTo("a: PAN SET");

        PlannedOrder hasParts = withSet();
        hasParts.catalogue.map("b", "SET").map("a", "MUG").count("a", "PAN", 2);
        assertThat(hasParts.put(set)).isEqualTo("a: MUG PAN PAN");
        assertThat(hasParts.change(same -> {})).isEqualTo("a: MUG PAN PAN");
        assertThat(hasParts.timeline).isEmpty();

        PlannedOrder oneShort = withSet();
        oneShort.catalogue.map("b", "SET").map("a", "MUG").count("a", "PAN", 1);
        assertThat(oneShort.put(set)).isEqualTo("a: PAN, b: SET");
    }

    private static PlannedOrder withSet() {
        PlannedOrder order = new PlannedOrder(WHOLE, PANS, REST);
        order.catalogue.bundles.put("SET", Map.of("MUG", 2, "PAN", 1));
        return order;
    }

    @Test
    void aNewTagMovesWhatIsUnsentAndIsNoEditOfWhatIsSent() {
        PlannedOrder order = new PlannedOrder("tag: vip, provider: a", REST);
        TestOrder held = TestOrder.mugs().with("/holdUntil", "2999-01-01T00:00:00Z");
        order.put(held);
        assertThat(order.timeline).contains("2 x MUG routed to b by rule 2 (any line)");

        assertThat(order.put(held.with("/tags", "vip"))).isEqualTo("a: MUG");
        assertThat(order.timeline).containsExactly("2 x MUG routed to a by rule 1 (tag: vip)");

        order.put(held.with("/holdUntil", null));
        order.send();
        assertThat(order.put(held.with("/tags", "ordinary").with("/lines/0/weightKg", 3)))
                .isEqualTo("a: MUG");
        assertThat(order.timeline).isEmpty();
        assertThat(RequiredWork.of(order.state)).isEmpty();
    }

    @Test
    void newRulesMoveNothingAndStaffOverruleThem() {
        PlannedOrder order = new PlannedOrder(REST);
        TestOrder vip = TestOrder.mugs().with("/tags", "vip");
        order.put(vip);
        order.use("tag: vip, provider: a", REST);
        assertThat(order.put(vip)).isEqualTo("b: MUG");
        assertThat(order.routedBy()).isEqualTo("rule 1 (any line)");

        order.change(
                state -> new FulfilmentDecisions(state, state.fulfilments().get(0), "Ann", Instant.EPOCH).reroute("c"));
        assertThat(order.timeline).contains("2 x MUG queued for c by staff");
        order.put(vip.with("/tags", "vip, gift"));
        assertThat(order.state.ledger().unsent()).map(part -> part.provider).containsExactly("c");
    }

    @Test
    void aCostGoesOnlyToAProviderThatIsSentItAndANewOneIsNoNewWork() {
        PlannedOrder order = new PlannedOrder(PANS, REST);
        order.put(both);
        Set<String> work = RequiredWork.of(order.state).keySet();

        order.catalogue.price("a", "PAN", "4", null).price("b", "MUG", "1", null);
        order.change(same -> {});

        assertThat(order.state.fulfilments())
                .map(part ->
                        part.provider + " " + part.contents().lines().get(0).unitCost())
                .containsExactlyInAnyOrder("a 4.00", "b null");
        assertThat(RequiredWork.of(order.state).keySet()).isEqualTo(work);
    }

    @Test
    void aGiftMessageIsMaterialToTheProviderThatWasSentIt() {
        PlannedOrder order = new PlannedOrder(PANS, REST);
        order.put(both.with("/giftMessage", "For Bo"));
        order.send();

        order.put(both.with("/giftMessage", "For Cy"));

        assertThat(order.state.fulfilments())
                .filteredOn(part -> part.discrepancy != null)
                .map(part -> part.discrepancy.explanation())
                .singleElement()
                .asString()
                .startsWith("a has order")
                .contains("the gift message has changed");
    }

    @Test
    void aGiftMessageThatWasNotReadBeforeIsNoEdit() {
        PlannedOrder order = new PlannedOrder("provider: a");
        TestOrder gift = TestOrder.mugs().with("/giftMessage", "For Bo");
        order.put(gift, false);
        order.send();

        order.put(gift);
        assertThat(order.timeline).isEmpty();
        order.put(gift.and("PAN", 1));

        assertThat(order.state.fulfilments()).allMatch(part -> part.discrepancy == null);
        assertThat(order.state.fulfilments())
                .map(Fulfilment::contents)
                .map(Order::giftMessage)
                .containsExactly(null, "For Bo");
    }
}
