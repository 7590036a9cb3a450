package dev.waybill.order;

import dev.waybill.shipment.Item;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Money given back by the store.
 *
 * @param key the caller's idempotency key
 * @param items the lines refunded, with their SKUs as they were then
 */
record Refund(String key, Request request, List<Item> items) {
    /** @param lines each names a line's id or a SKU */
    record Request(boolean full, List<Part> lines, @Nullable BigDecimal amount) {}

    record Part(@Nullable String id, @Nullable String sku, int quantity) {}
}
