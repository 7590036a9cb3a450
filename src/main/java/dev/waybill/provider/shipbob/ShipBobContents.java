package dev.waybill.provider.shipbob;

import dev.waybill.shipment.Kit;
import dev.waybill.shipment.Piece;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Reads what is in an order's shipments. ShipBob gives quantities only for inventory items, and one unit of a kit or a
 * multipack is several of those, which can leave in different boxes.
 */
final class ShipBobContents {
    /** ShipBob does not say what a clean sweep is, but its spec has one among the results of a cancellation. */
    private static final Set<String> REPLACEABLE = Set.of("Cancelled", "CleanSweeped");

    private final List<JsonNode> shipments;

    /** By SKU, as the order stands at ShipBob. */
    private final Map<String, Integer> ordered = new HashMap<>();

    /** The SKUs for which some shipment gives inventory items. */
    private final Set<String> itemised = new HashSet<>();

    ShipBobContents(JsonNode order) {
        shipments = order.path("shipments")
                .valueStream()
                .sorted(Comparator.comparingLong(shipment -> shipment.path("id").asLong(0)))
                .toList();
        order.path("products")
                .forEach(product -> skuOf(product)
                        .ifPresent(sku ->
                                ordered.merge(sku, product.path("quantity").asInt(0), Integer::sum)));
        shipments.stream()
                .flatMap(shipment -> shipment.path("products").valueStream())
                .filter(product -> !product.path("inventory_items").isEmpty())
                .forEach(product -> skuOf(product).ifPresent(itemised::add));
    }

    List<Piece> in(JsonNode shipment) {
        return shipment.path("products")
                .valueStream()
                .flatMap(product -> skuOf(product).stream().flatMap(sku -> piecesOf(sku, product)))
                .filter(piece -> piece.quantity() > 0)
                .toList();
    }

    /** A product with no inventory anywhere has no quantity but the order's. */
    private Stream<Piece> piecesOf(String sku, JsonNode product) {
        return itemised.contains(sku)
                ? product.path("inventory_items")
                        .valueStream()
                        .map(item -> new Piece(
                                sku,
                                item.path("id").asString(""),
                                item.path("quantity").asInt(0)))
                : Stream.of(new Piece(sku, "", ordered.getOrDefault(sku, 0)));
    }

    /** The SKUs of which one unit is more than one piece, judged by how many pieces the whole order has. */
    List<Kit> kits() {
        Map<String, Map<String, Integer>> recipes = new TreeMap<>();
        shipments.stream()
                .flatMap(shipment -> in(shipment).stream())
                .filter(piece -> ordered.getOrDefault(piece.sku(), 0) > 0)
                .forEach(piece -> recipes.computeIfAbsent(piece.sku(), sku -> new HashMap<>())
                        .computeIfAbsent(piece.part(), part -> piecesPerUnit(piece)));
        return recipes.entrySet().stream()
                .filter(recipe -> !List.copyOf(recipe.getValue().values()).equals(List.of(1)))
                .map(recipe -> new Kit(recipe.getKey(), recipe.getValue()))
                .toList();
    }

    /** A cancelled box counts towards the whole unless boxes that were made after it have taken its pieces over. */
    private int piecesPerUnit(Piece like) {
        int live = 0;
        int cancelled = 0;
        String cancelledWasMade = "";
        for (JsonNode shipment : shipments) {
            int pieces = in(shipment).stream()
                    .filter(piece ->
                            piece.sku().equals(like.sku()) && piece.part().equals(like.part()))
                    .mapToInt(Piece::quantity)
                    .sum();
            String made = shipment.path("created_date").asString("");
            if (made.isEmpty() || !made.equals(cancelledWasMade)) {
                cancelled = Math.max(0, cancelled - pieces);
            }
            if (REPLACEABLE.contains(ShipBobStatuses.word(shipment))) {
                cancelled += pieces;
                cancelledWasMade = made;
            } else {
                live += pieces;
            }
        }
        int units = ordered.getOrDefault(like.sku(), 1);
        return Math.max(1, (live + cancelled) / units);
    }

    private static Optional<String> skuOf(JsonNode product) {
        return Optional.ofNullable(ShipBobFacts.firstText(product, "reference_id", "sku"));
    }
}
