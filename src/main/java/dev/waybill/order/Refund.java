package dev.waybill.order;

import dev.waybill.api.ApiException;
import dev.waybill.api.Fields;
import dev.waybill.shipment.Item;
import java.math.BigDecimal;
import java.util.ArrayList;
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

        static Request read(Fields body) {
            List<Part> lines = new ArrayList<>();
            for (Fields line : body.objects("lines", 1000)) {
                line.expect("id", line.has("id") || line.has("sku"), "or sku is required");
                lines.add(new Part(line.text("id", 200), line.text("sku", 200), line.quantity("quantity")));
            }
            Request request = new Request(body.flag("full"), lines, body.money("amount"));
            body.expect("amount", request.amount == null || request.amount.signum() >= 0, "must not be negative");
            body.expect(
                    "full",
                    request.full || body.has("amount") || !lines.isEmpty(),
                    "must be true unless lines or an amount is given");
            return request;
        }
    }

    /** Names a line by its id or, without one, by its SKU. */
    public record Part(@Nullable String id, @Nullable String sku, int quantity) {
        boolean names(Line line) {
            return id != null ? id.equals(line.id()) : line.sku().equalsIgnoreCase(sku);
        }
    }

    static Refund of(String key, Request request, List<Line> unrefunded) {
        Tally left = new Tally(unrefunded);
        List<Item> items = new ArrayList<>();
        for (int index = 0; index < request.lines.size(); index++) {
            Part part = request.lines.get(index);
            List<Line> named = left.remaining().stream().filter(part::names).toList();
            long units = Item.units(Line.items(named));
            if (units < part.quantity) {
                throw ApiException.conflict("lines[%d] refunds %d of '%s', and the order has %d left to refund."
                        .formatted(index, part.quantity, part.id != null ? part.id : part.sku, units));
            }
            items.addAll(left.take(List.of(new Item(part.id, named.get(0).sku(), part.quantity)))
                    .taken());
        }
        return new Refund(key, request, items);
    }

    String describe() {
        String what =
                request.full ? "in full" : items.isEmpty() && request.amount == null ? "in part" : Item.describe(items);
        return request.amount == null
                ? what
                : what.isEmpty() ? request.amount.toPlainString() : what + " (" + request.amount.toPlainString() + ")";
    }
}
