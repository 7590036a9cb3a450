package dev.waybill.order;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.shipment.Item;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** @param origin set where the catalogue has made it differ from the store's line */
public record Line(
        String id,
        String sku,
        @Nullable String name,
        int quantity,
        @Nullable BigDecimal unitPrice,
        boolean digital,
        Map<String, String> properties,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Origin origin) {
    /** The store's line that it stands for, or is a part of. */
    public record Origin(String lineId, String sku, Part part) {}

    /** So that 8.5 and 8.50 are one price, and a repeated order is not taken for an edit. */
    public Line {
        if (unitPrice != null) {
            unitPrice = unitPrice.setScale(
                    Math.max(2, unitPrice.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY);
        }
    }

    public Line(
            String id,
            String sku,
            @Nullable String name,
            int quantity,
            @Nullable BigDecimal unitPrice,
            boolean digital,
            Map<String, String> properties) {
        this(id, sku, name, quantity, unitPrice, digital, properties, null);
    }

    public Line withQuantity(int units) {
        return new Line(id, sku, name, units, unitPrice, digital, properties, origin);
    }

    public static List<Item> items(List<Line> lines) {
        return lines.stream()
                .map(line -> new Item(line.id, line.sku, line.quantity))
                .toList();
    }

    public Origin source() {
        return origin != null ? origin : new Origin(id, sku, Part.WHOLE);
    }

    public Line withId(String other) {
        return new Line(other, sku, name, quantity, unitPrice, digital, properties, origin);
    }

    public Line withSku(String other) {
        return new Line(id, other, name, quantity, unitPrice, digital, properties, origin);
    }

    public Line withoutOrigin() {
        return new Line(id, sku, name, quantity, unitPrice, digital, properties, null);
    }

    public Line withoutPersonalData() {
        return new Line(id, sku, null, quantity, unitPrice, digital, Map.of(), origin);
    }
}
