package dev.waybill.provider.shipbob;

import dev.waybill.shipment.Item;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Counts the ordered units in a shipment. ShipBob gives quantities only for inventory items, and one unit of a bundle
 * is several of those.
 */
final class ShipBobContents {
    private final Map<String, Integer> piecesPerUnit = new HashMap<>();

    ShipBobContents(JsonNode order) {
        Map<String, Integer> live =
                pieces(order, shipment -> !shipment.path("status").asString("").equals("Cancelled"));
        Map<String, Integer> all = pieces(order, shipment -> true);
        bySku(order.path("products")
                        .valueStream()
                        .flatMap(product ->
                                item(product, product.path("quantity").asInt(0))))
                .forEach((sku, units) -> Stream.of(live.get(sku), all.get(sku))
                        .filter(pieces -> pieces != null && pieces % units == 0)
                        .findFirst()
                        .ifPresent(pieces -> piecesPerUnit.put(sku, pieces / units)));
    }

    List<Item> in(JsonNode shipment) {
        return of(shipment).stream()
                .map(item -> new Item(null, item.sku(), item.quantity() / piecesPerUnit.getOrDefault(item.sku(), 1)))
                .filter(item -> item.quantity() > 0)
                .toList();
    }

    /** Each product, with the quantity of its scarcest inventory item. */
    static List<Item> of(JsonNode shipment) {
        return shipment.path("products")
                .valueStream()
                .flatMap(product -> item(product, scarcest(product)))
                .toList();
    }

    /** One inventory item is listed once for each lot that it was picked from. */
    private static int scarcest(JsonNode product) {
        return product
                .path("inventory_items")
                .valueStream()
                .collect(Collectors.groupingBy(
                        item -> item.path("id").asString(""),
                        Collectors.summingInt(item -> item.path("quantity").asInt(0))))
                .values()
                .stream()
                .min(Comparator.naturalOrder())
                .orElse(0);
    }

    private static Stream<Item> item(JsonNode product, int quantity) {
        return Stream.of(ShipBobFacts.text(product.path("reference_id")), ShipBobFacts.text(product.path("sku")))
                .filter(sku -> sku != null && quantity > 0)
                .limit(1)
                .map(sku -> new Item(null, sku, quantity));
    }

    private static Map<String, Integer> pieces(JsonNode order, Predicate<JsonNode> counted) {
        return bySku(order.path("shipments").valueStream().filter(counted).flatMap(shipment -> of(shipment).stream()));
    }

    private static Map<String, Integer> bySku(Stream<Item> items) {
        return items.collect(Collectors.groupingBy(Item::sku, Collectors.summingInt(Item::quantity)));
    }
}
