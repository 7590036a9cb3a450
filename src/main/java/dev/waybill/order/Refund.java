package dev.waybill.order;

import com.fasterxml.jackson.annotation.JsonInclude;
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
public record Refund(String key, Request request, List<Item> items) {
    public record Request(
            boolean full, List<Part> lines, @Nullable BigDecimal amount) {
        /** So that 5 and 5.00 are one amount. */
        public Request {
            amount = amount == null
                    ? null
                    : new BigDecimal(amount.stripTrailingZeros().toPlainString());
        }
    }

    /**
     * Names a line by its id or, without one, by its SKU.
     *
     * @param shipped whether the refunded units are ones that have shipped; null if the store does not say
     */
    public record Part(
            @Nullable String id,
            @Nullable String sku,
            int quantity,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean shipped) {
        public Part(@Nullable String id, @Nullable String sku, int quantity) {
            this(id, sku, quantity, null);
        }

        public boolean names(Line line) {
            return id != null ? id.equals(line.id()) : line.sku().equalsIgnoreCase(sku);
        }
    }

    public String describe() {
        String what =
                request.full ? "in full" : items.isEmpty() && request.amount == null ? "in part" : Item.describe(items);
        return request.amount == null
                ? what
                : what.isEmpty() ? request.amount.toPlainString() : what + " (" + request.amount.toPlainString() + ")";
    }
}
