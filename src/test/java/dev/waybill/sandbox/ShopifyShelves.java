package dev.waybill.sandbox;

import static dev.waybill.sandbox.ShopifySandbox.gid;
import static dev.waybill.sandbox.ShopifySandbox.page;
import static dev.waybill.sandbox.ShopifySandbox.tail;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Shopify's stock: one item for each SKU, at location 1. */
final class ShopifyShelves {
    final Map<String, Integer> committed = new HashMap<>();

    /** By SKU: units that shoppers buy just before its stock is next set. */
    final Map<String, Integer> aboutToSell = new HashMap<>();

    private final Map<String, Integer> available;

    ShopifyShelves(Map<String, Integer> available) {
        this.available = available;
    }

    JsonNode items(String sku) {
        return Json.object()
                .set("inventoryItems", page(available.containsKey(sku) ? List.of(item(sku)) : List.of(), 0, 10));
    }

    private ObjectNode item(String sku) {
        ObjectNode level =
                StandIn.json("""
                {'location': {'id': '%s'}, 'quantities': [{'name': 'available', 'quantity': %d},
                 {'name': 'committed', 'quantity': %d}, {'name': 'reserved', 'quantity': 0}]}""".formatted(gid("Location", 1), available.get(sku), committed.getOrDefault(sku, 0)));
        return Json.object()
                .put("id", gid("InventoryItem", sku))
                .put("sku", sku)
                .put("tracked", true)
                .set("inventoryLevels", page(List.of(level), 0, 10));
    }

    JsonNode set(JsonNode given) {
        JsonNode wanted = given.at("/input/quantities/0");
        assertThat(wanted.has("changeFromQuantity") && given.has("key")).isTrue();
        String sku = tail(wanted.path("inventoryItemId"));
        int sold = aboutToSell.getOrDefault(sku, 0);
        aboutToSell.remove(sku);
        committed.merge(sku, sold, Integer::sum);
        if (available.merge(sku, -sold, Integer::sum)
                != wanted.path("changeFromQuantity").intValue()) {
            return StandIn.json(
                    "{'inventorySetQuantities': {'userErrors': [{'code': 'CHANGE_FROM_QUANTITY_STALE', 'message': 'Stale'}]}}");
        }
        available.put(sku, wanted.path("quantity").intValue());
        return StandIn.json("{'inventorySetQuantities': {'userErrors': []}}");
    }
}
