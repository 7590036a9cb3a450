package dev.waybill.sandbox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** ShipBob's products and stock. Lists of stock come two items to a page, whatever size is asked for. */
public final class ShipBobShelves {
    private static final int PAGE = 2;

    private final List<ObjectNode> products = new ArrayList<>();
    private final Map<String, ObjectNode> stock = new LinkedHashMap<>();
    private final Map<String, Integer> awaited = new HashMap<>();
    private final Set<String> inactive = new HashSet<>();
    private boolean failingLaterPages;

    /** Replaces all that is known of the SKU's stock. In order of name, its locations have the ids 10, 20 and so on. */
    public synchronized void stock(String sku, Map<String, Integer> byLocation, int awaitedByOutOfStockOrders) {
        ObjectNode item =
                Json.object().put("inventory_id", sku.hashCode() >>> 1).put("sku", sku);
        ArrayNode locations = item.putArray("locations");
        new TreeMap<>(byLocation)
                .forEach((name, units) -> locations
                        .addObject()
                        .put("location_id", 10 * locations.size())
                        .put("name", name)
                        .put("fulfillable_quantity", units)
                        .put("committed_quantity", 0)
                        .put("awaiting_quantity", 0));
        stock.put(sku, item);
        awaited.put(sku, awaitedByOutOfStockOrders);
    }

    public synchronized void deactivate(String sku) {
        inactive.add(sku);
    }

    /** Sets fields of the SKU's variant, as the merchant does in ShipBob's dashboard. */
    public synchronized void edit(String sku, String json) {
        products.stream()
                .map(product -> (ObjectNode) product.at("/variants/0"))
                .filter(variant -> Json.text(variant.path("sku")).equals(sku))
                .forEach(variant -> variant.setAll((ObjectNode) Json.parse(json)));
    }

    public synchronized void clear(String sku) {
        stock.remove(sku);
    }

    public synchronized void failLaterPages(boolean failing) {
        failingLaterPages = failing;
    }

    public synchronized List<JsonNode> variants(String sku) {
        return products.stream()
                .map(product -> product.at("/variants/0").deepCopy())
                .filter(variant -> Json.text(variant.path("sku")).equals(sku))
                .toList();
    }

    synchronized Reply handle(Request request) {
        Map<String, String> query = request.parameters();
        return switch (request.line().replace("/2026-01", "").replaceAll("\\d+$", "N")) {
            case "GET /product" ->
                page(
                        products.stream()
                                .filter(product -> Json.text(product.at("/variants/0/sku"))
                                        .startsWith(query.getOrDefault("SKU", ""))),
                        null);
            case "POST /product" -> create((ObjectNode) request.json());
            case "PATCH /product/N" ->
                update(products.get(Integer.parseInt(request.path().replaceAll(".*/", "")) - 1), request.json());
            case "GET /inventory-level/locations" -> levels(query.getOrDefault("cursor", "0," + query.get("IsActive")));
            case "GET /inventory-level" ->
                page(
                        stock.values().stream()
                                .filter(item -> List.of(query.getOrDefault("InventoryIds", "")
                                                .split(","))
                                        .contains(item.path("inventory_id").asString()))
                                .map(item -> Json.object()
                                        .put(
                                                "inventory_id",
                                                item.path("inventory_id").intValue())
                                        .put("total_exception_quantity", awaited.get(Json.text(item.path("sku"))))),
                        null);
            default -> Reply.empty(404);
        };
    }

    private Reply create(ObjectNode product) {
        if (!variants(Json.text(product.at("/variants/0/sku"))).isEmpty()) {
            return ShipBobErrors.invalid(422, "sku", "The SKU already exists.");
        }
        if (product.at("/variants/0/barcodes/0/value").asString("").contains(" ")) {
            return ShipBobErrors.invalid(422, "barcodes", "A barcode cannot hold spaces.");
        }
        products.add(product.put("id", products.size() + 1));
        ((ObjectNode) product.at("/variants/0")).put("id", 1000 + products.size());
        return Reply.json(201, Json.object().put("id", products.size()));
    }

    private static Reply update(ObjectNode product, JsonNode change) {
        if (!change.at("/variants/0/id").equals(product.at("/variants/0/id"))) {
            return ShipBobErrors.invalid(400, "variants", "Each variant needs its id.");
        }
        ((ObjectNode) product.at("/variants/0")).setAll((ObjectNode) change.at("/variants/0"));
        return Reply.json(200, Json.object().set("id", product.path("id")));
    }

    /** @param cursor the first item's place and the {@code IsActive} filter, such as {@code 2,true} */
    private Reply levels(String cursor) {
        int from = Integer.parseInt(cursor.replaceFirst(",.*", ""));
        List<ObjectNode> items = stock.values().stream()
                .filter(item -> !cursor.endsWith(",true") || !inactive.contains(Json.text(item.path("sku"))))
                .toList();
        String next = "/inventory-level/locations?cursor=" + cursor.replaceFirst("\\d+", Integer.toString(from + PAGE));
        return from > 0 && failingLaterPages
                ? Reply.empty(503)
                : page(items.stream().skip(from).limit(PAGE), from + PAGE < items.size() ? next : null);
    }

    private static Reply page(Stream<ObjectNode> items, @Nullable String next) {
        return Reply.json(
                200, Json.object().put("next", next).set("items", Json.array().addAll(items.toList())));
    }
}
