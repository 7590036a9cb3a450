package dev.waybill.store;

import dev.waybill.json.Json;

/**
 * The data of {@code inventory.updated}.
 *
 * @param sku the store's own
 * @param available what is free to sell
 * @param sequence rises for each SKU, so that a late event can be told from a new one
 */
public record StockUpdate(String store, String sku, String canonicalSku, long available, long incoming, long sequence) {
    public static StockUpdate in(String event) {
        return Json.MAPPER.treeToValue(Json.MAPPER.readTree(event).path("data"), StockUpdate.class);
    }
}
