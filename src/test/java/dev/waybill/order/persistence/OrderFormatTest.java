package dev.waybill.order.persistence;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.json.Json;
import dev.waybill.order.Units;
import dev.waybill.order.ledger.LineViews;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.planning.PublishedState;
import dev.waybill.text.Text;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class OrderFormatTest {
    /** The orders that the first release stored, by id. */
    private static Map<String, String> firstFormat() {
        Map<String, String> orders = new TreeMap<>();
        Text.resource("release/dc92a11/rows.jsonl")
                .lines()
                .map(Json.MAPPER::readTree)
                .map(row -> row.findValue("state"))
                .filter(state -> state != null && state.asString("").contains("\"placed\""))
                .forEach(state -> orders.put(
                        Json.MAPPER.readTree(state.asString()).at("/ref/id").asString(), state.asString()));
        return orders;
    }

    @Test
    void anUpgradedOrderReadsTheSameOnceItIsWrittenInTheCurrentFormat() {
        assertThat(firstFormat()).hasSizeGreaterThan(50).allSatisfy((id, stored) -> {
            OrderState upgraded = OrderFormat.read(stored, key -> true);
            String written = OrderFormat.write(upgraded);
            OrderState again = OrderFormat.read(written, key -> false);

            assertThat(written).startsWith("{\"format\":2,").isEqualTo(OrderFormat.write(again));
            assertThat(PublishedState.of(again)).isEqualTo(PublishedState.of(upgraded));
            assertThat(LineViews.of(again)).isEqualTo(LineViews.of(upgraded));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            refunded-before-sending   | true  | 1 0 0 0 0 1 0
            refunded-before-shipping  | true  | 0 0 1 0 0 1 0
            refunded-after-shipping   | true  | 0 0 0 1 0 0 1
            bundle-one-part-shipped   | true  | 0 0 1 0 0 0 0
            refused-open              | true  | 0 2 0 0 0 0 0
            rejected-open             | true  | 0 1 0 0 0 0 0
            rejected-resolved         | false | 0 0 0 0 0 1 0
            """)
    void theFirstFormatsUnitsFindTheirPlaces(String id, boolean letterIsOpen, String places) {
        Units units = LineViews.of(OrderFormat.read(firstFormat().get(id), key -> letterIsOpen))
                .get(0)
                .units();

        assertThat(Json.MAPPER
                        .valueToTree(units)
                        .valueStream()
                        .map(JsonNode::toString)
                        .collect(joining(" ")))
                .isEqualTo(places);
    }

    @Test
    void anOrderFromANewerWaybillIsRefused() {
        assertThatThrownBy(() -> OrderFormat.read("{\"format\":3,\"order\":{}}", key -> true))
                .hasMessageContaining("A newer Waybill stored this order in format 3");
    }
}
