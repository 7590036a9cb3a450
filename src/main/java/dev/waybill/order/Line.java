package dev.waybill.order;

import dev.waybill.shipment.Item;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public record Line(
        String id,
        String sku,
        @Nullable String name,
        int quantity,
        @Nullable BigDecimal unitPrice,
        boolean digital,
        Map<String, String> properties) {
    /** So that 8.5 and 8.50 are one price, and a repeated order is not taken for an edit. */
    public Line {
        if (unitPrice != null) {
            unitPrice = unitPrice.setScale(
                    Math.max(2, unitPrice.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY);
        }
    }

    public Line withQuantity(int units) {
        return new Line(id, sku, name, units, unitPrice, digital, properties);
    }

    public static List<Item> items(List<Line> lines) {
        return lines.stream()
                .map(line -> new Item(line.id, line.sku, line.quantity))
                .toList();
    }
}
