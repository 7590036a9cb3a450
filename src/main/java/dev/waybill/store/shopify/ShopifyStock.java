package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongUnaryOperator;
import tools.jackson.databind.JsonNode;

/** The levels of every tracked item that has one SKU, and the call that sets what is for sale of them. */
public final class ShopifyStock extends PagedRead {
    record Quantities(String name, String reason, List<Quantity> quantities) {}

    record Quantity(String inventoryItemId, String locationId, long quantity, long changeFromQuantity) {}

    /** Shopify wants room in the budget for all the levels that are asked for, however few there are. */
    private static final int LEVELS_AT_FIRST = 5;

    private final String sku;
    private final List<String> locations;
    private final LongUnaryOperator forSaleGivenPromised;
    private final Map<String, List<JsonNode>> levelsByItem = new LinkedHashMap<>();

    /** @param locations Waybill's; stock is set at the first */
    ShopifyStock(String sku, List<String> locations, LongUnaryOperator forSaleGivenPromised) {
        this.sku = sku;
        this.locations = locations;
        this.forSaleGivenPromised = forSaleGivenPromised;
        askForAll("Item", search(sku, LEVELS_AT_FIRST), "/data/inventoryItems", this::takeItem);
    }

    static Map<String, ?> search(String sku, int levels) {
        return Map.of("q", "sku:\"" + sku.replaceAll("[\\\\\"]", "\\\\$0") + "\"", "levels", levels);
    }

    /** The search also finds SKUs that are only like it. */
    private void takeItem(JsonNode item) {
        if (text(item, "sku").equals(sku) && item.path("tracked").asBoolean(false)) {
            List<JsonNode> levels = levelsByItem.computeIfAbsent(text(item, "id"), any -> new ArrayList<>());
            item.at("/inventoryLevels/nodes").forEach(levels::add);
            askForRest(
                    item.path("inventoryLevels"),
                    "MoreLevels",
                    Map.of("id", text(item, "id")),
                    "/data/inventoryItem/inventoryLevels",
                    levels::add);
        }
    }

    /**
     * Sets "available", and only if that is still what was read: a sale in between would otherwise be undone. Each
     * look makes a new request, which gets a new key.
     */
    public List<Call> changes() {
        Map<String, JsonNode> targets = new LinkedHashMap<>();
        levelsByItem.forEach((item, levels) -> levelToSet(levels).ifPresent(level -> targets.put(item, level)));
        if (levelsByItem.isEmpty()) {
            return List.of();
        } else if (targets.isEmpty()) {
            throw Failure.refused(sku + " is not stocked at the location. Activate it there in Shopify");
        }
        long forSale = forSaleGivenPromised.applyAsLong(promised());
        List<Quantity> quantities = targets.entrySet().stream()
                .map(target -> new Quantity(
                        target.getKey(), locationOf(target.getValue()), forSale, count(target.getValue(), "available")))
                .filter(quantity -> quantity.quantity != quantity.changeFromQuantity)
                .toList();
        return quantities.isEmpty()
                ? List.of()
                : List.of(GraphQl.call(
                        "Stock",
                        Map.of(
                                "input",
                                new Quantities("available", "correction", quantities),
                                "key",
                                UUID.randomUUID().toString())));
    }

    private Optional<JsonNode> levelToSet(List<JsonNode> levels) {
        if (locations.isEmpty() && levels.size() > 1) {
            throw Failure.refused(sku + " is stocked at several locations. Set the store's locations");
        }
        return levels.stream()
                .filter(level -> locations.isEmpty() || locations.get(0).equals(locationOf(level)))
                .findFirst();
    }

    /** Orders commit units and draft orders reserve them. At any of Waybill's locations they come out of one stock. */
    private long promised() {
        return levelsByItem.values().stream()
                .flatMap(List::stream)
                .filter(level -> locations.isEmpty() || locations.contains(locationOf(level)))
                .mapToLong(level -> Math.max(0, count(level, "committed")) + Math.max(0, count(level, "reserved")))
                .sum();
    }

    private static String locationOf(JsonNode level) {
        return text(level.path("location"), "id");
    }

    private long count(JsonNode level, String name) {
        return level.path("quantities")
                .valueStream()
                .filter(quantity -> text(quantity, "name").equals(name))
                .map(quantity -> quantity.path("quantity"))
                .filter(JsonNode::isIntegralNumber)
                .findFirst()
                .orElseThrow(() ->
                        Failure.of(Failure.Kind.TRANSIENT, "Shopify does not say how many of " + sku + " are " + name))
                .longValue();
    }
}
