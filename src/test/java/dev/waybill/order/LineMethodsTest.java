package dev.waybill.order;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.persistence.OrderFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** A store can ship each part of an order by a method of its own. */
class LineMethodsTest {
    private final PlannedOrder planned = new PlannedOrder("provider: a");

    @Test
    void eachMethodGetsItsOwnFulfilment() {
        planned.read(order("Standard", line("MUG", "Standard"), line("CAKE", "Express"), line("LID", "Standard")));

        assertThat(methods()).containsExactly("Standard: MUG LID", "Express: CAKE");
    }

    @Test
    void aMethodThatIsNotKnownIsNotTakenForTheOrders() {
        planned.read(order("Express", line("MUG", "Express"), line("LID", "").withShipping(Shipping.UNSTATED)));

        assertThat(methods()).containsExactly("Express: MUG", "null: LID");
    }

    @Test
    void aRuleSeesTheMethodOfTheLine() {
        planned.use("provider: b, shipping-method: Express", "provider: a");

        assertThat(planned.read(order("Standard", line("MUG", "Standard"), line("CAKE", "Express"))))
                .isEqualTo("a: MUG, b: CAKE");
    }

    @Test
    void anUnsentFulfilmentKeepsItsReferenceWhenAMethodChanges() {
        planned.read(order("Standard", line("MUG", "Standard"), line("CAKE", "Express")));
        List<String> references = references();

        planned.read(order("Overnight", line("MUG", "Overnight"), line("CAKE", "Express")));

        assertThat(methods()).containsExactly("Overnight: MUG", "Express: CAKE");
        assertThat(references()).isEqualTo(references);
    }

    @Test
    void aChangedMethodConcernsOnlyTheFulfilmentThatHasTheLine() {
        planned.read(order("Standard", line("MUG", "Standard"), line("CAKE", "Express")));
        planned.send();

        planned.read(order("Express", line("MUG", "Standard"), line("CAKE", "Express")));
        assertThat(discrepancies()).isEmpty();

        planned.read(order("Standard", line("MUG", "Standard"), line("CAKE", "Overnight")));
        assertThat(discrepancies()).singleElement().asString().contains("from 'Express' to 'Overnight'");
    }

    @Test
    void aLineThatIsGivenItsOwnMethodAfterItWasSentIsAChange() {
        planned.read(order("Standard", line("MUG", "Standard"), line("CAKE", "Standard")));
        planned.send();

        planned.read(order("Standard", line("MUG", "Standard"), line("CAKE", "Express")));

        assertThat(discrepancies()).singleElement().asString().contains("from 'Standard' to 'Express'");
    }

    @Test
    void whatWentOutBeforeLinesHadMethodsIsLeftAlone() {
        planned.read(order("Standard", line("MUG", "Standard"), line("CAKE", "Standard")));
        planned.send();
        planned.state = OrderFormat.read(
                OrderFormat.write(planned.state).replace("\"lineMethodsRead\":true,", ""), any -> false);

        planned.read(order("Standard", line("MUG", "Standard"), line("CAKE", "Express")));
        assertThat(methods()).containsExactly("Standard: MUG CAKE");
        assertThat(discrepancies()).isEmpty();

        planned.read(order("Overnight", line("MUG", "Overnight"), line("CAKE", "Express")));
        assertThat(discrepancies()).singleElement().asString().contains("from 'Standard' to 'Overnight'");
    }

    @Test
    void aHookThatRebuildsALineKeepsItsMethodAndAnExtraTravelsWithIt() {
        planned.read(order("Standard", line("CAKE", "Express")));

        planned.change(state -> state.passScreening(
                state.placed(),
                state.placed()
                        .withLines(List.of(
                                new Line("CAKE", "CAKE", "Renamed", 1, null, false, Map.of()),
                                new Line("added-CARD", "CARD", null, 1, null, false, Map.of())))));

        assertThat(methods()).containsExactly("Express: CAKE CARD");
    }

    private List<String> methods() {
        return planned.state.fulfilments().stream()
                .map(Fulfilment::contents)
                .map(part -> part.shipping().category() + ": "
                        + part.lines().stream().map(Line::sku).collect(joining(" ")))
                .toList();
    }

    private List<String> references() {
        return planned.state.fulfilments().stream().map(part -> part.id).toList();
    }

    private List<String> discrepancies() {
        return planned.state.fulfilments().stream()
                .map(part -> part.discrepancy)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .toList();
    }

    private static Line line(String sku, String method) {
        return new Line(sku, sku, null, 1, null, false, Map.of()).withShipping(new Shipping(method, null));
    }

    private static Order order(String method, Line... lines) {
        Address to = new Address("Ada", null, "1 Sample Row", null, "Leeds", null, "LS1 1AA", "GB", null);
        return new Order(
                "1001",
                true,
                null,
                "GBP",
                null,
                to,
                new Shipping(method, null),
                List.of(lines),
                null,
                null,
                null,
                Map.of());
    }
}
