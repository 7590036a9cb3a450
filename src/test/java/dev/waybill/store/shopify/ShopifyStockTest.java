package dev.waybill.store.shopify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The warehouses hold 20 mugs, none of them for an order that Waybill has. */
class ShopifyStockTest {
    private static final List<String> FIRST_TWO = List.of("L1", "L2");

    @Test
    void whatIsPromisedAtAnyOfWaybillsLocationsAndOfAnyDuplicateIsKeptOffSale() {
        List<String> changes = changes(
                FIRST_TWO,
                items(
                        true,
                        item("A", "MUG", true, page(true, level("L3", 0, 7, 0))),
                        item("B", "MUG-XL", true, page(false, level("L1", 0, 7, 0))),
                        item("C", "MUG", false, page(false, level("L1", 0, 7, 0)))),
                "{'data': {'inventoryItem': {'inventoryLevels': %s}}}"
                        .formatted(page(false, level("L2", 0, 1, 0), level("L1", 5, 2, 3))),
                items(false, item("D", "MUG", true, page(false, level("L1", -1, 4, 0)))));

        assertThat(changes).containsExactly("A at L1 from 5 to 10", "D at L1 from -1 to 10");
    }

    @Test
    void aDuplicateThatIsStockedElsewhereDoesNotStopTheOthers() {
        String elsewhere = item("A", "MUG", true, page(false, level("L3", 0, 0, 0)));
        String here = item("B", "MUG", true, page(false, level("L1", 0, 0, 0)));

        assertThat(changes(FIRST_TWO, items(false, elsewhere, here))).containsExactly("B at L1 from 0 to 20");
        assertThatThrownBy(() -> changes(FIRST_TWO, items(false, elsewhere))).hasMessageContaining("is not stocked");
    }

    @Test
    void nothingIsSetThatIsRightAlreadyOrIsNotTracked() {
        assertThat(changes(List.of(), items(false, item("A", "MUG", true, page(false, level("L1", 18, 2, 0))))))
                .isEmpty();
        assertThat(changes(List.of(), items(false, item("A", "MUG", false, page(false)))))
                .isEmpty();
    }

    @Test
    void aMissingFigureIsNotReadAsNone() {
        String level = "{'location': {'id': 'L1'}, 'quantities': [{'name': 'available', 'quantity': 1}]}";

        assertThatThrownBy(() -> changes(List.of(), items(false, item("A", "MUG", true, page(false, level)))))
                .hasMessageContaining("committed");
    }

    private static List<String> changes(List<String> locations, String... replies) {
        Iterator<String> next = Stream.of(replies).iterator();
        ShopifyStock stock = new ShopifyStock("MUG", locations, promised -> 20 - promised);
        return Replies.readAll(stock, call -> Replies.of(next.next())).changes().stream()
                .flatMap(call -> Replies.requestOf(call)
                        .at("/variables/input/quantities")
                        .valueStream())
                .map(set -> "%s at %s from %s to %s"
                        .formatted(
                                set.path("inventoryItemId").asString(),
                                set.path("locationId").asString(),
                                set.path("changeFromQuantity"),
                                set.path("quantity")))
                .toList();
    }

    private static String items(boolean more, String... items) {
        return "{'data': {'inventoryItems': %s}}".formatted(page(more, items));
    }

    private static String item(String id, String sku, boolean tracked, String levels) {
        return "{'id': '%s', 'sku': '%s', 'tracked': %s, 'inventoryLevels': %s}".formatted(id, sku, tracked, levels);
    }

    private static String level(String location, int available, int committed, int reserved) {
        return """
                {'location': {'id': '%s'}, 'quantities': [{'name': 'reserved', 'quantity': %d},
                 {'name': 'committed', 'quantity': %d}, {'name': 'available', 'quantity': %d}]}""".formatted(location, reserved, committed, available);
    }

    private static String page(boolean more, String... nodes) {
        return "{'pageInfo': {'hasNextPage': %s, 'endCursor': 'next'}, 'nodes': [%s]}"
                .formatted(more, String.join(",", nodes));
    }
}
