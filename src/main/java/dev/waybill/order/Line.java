package dev.waybill.order;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.shipment.Item;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * @param origin set where the catalogue has made it differ from the store's line
 * @param unitCost what its provider charges for one; set only for a provider that is sent costs
 * @param shipping set where the store ships it by another method than the rest of its order
 */
public record Line(
        String id,
        String sku,
        @Nullable String name,
        int quantity,
        @Nullable BigDecimal unitPrice,
        boolean digital,
        Map<String, String> properties,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Origin origin,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BigDecimal unitCost,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Shipping shipping) {
    /** The store's line that it stands for, or is a part of. */
    public record Origin(String lineId, String sku, Part part) {}

    /** So that 8.5 and 8.50 are one price, and a repeated order is not taken for an edit. */
    public Line {
        unitPrice = withCents(unitPrice);
        unitCost = withCents(unitCost);
    }

    public Line(
            String id,
            String sku,
            @Nullable String name,
            int quantity,
            @Nullable BigDecimal unitPrice,
            boolean digital,
            Map<String, String> properties,
            @Nullable Origin origin,
            @Nullable BigDecimal unitCost) {
        this(id, sku, name, quantity, unitPrice, digital, properties, origin, unitCost, null);
    }

    public Line(
            String id,
            String sku,
            @Nullable String name,
            int quantity,
            @Nullable BigDecimal unitPrice,
            boolean digital,
            Map<String, String> properties,
            @Nullable Origin origin) {
        this(id, sku, name, quantity, unitPrice, digital, properties, origin, null);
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
        return new Line(id, sku, name, units, unitPrice, digital, properties, origin, unitCost, shipping);
    }

    public Line withUnitCost(@Nullable BigDecimal cost) {
        return new Line(id, sku, name, quantity, unitPrice, digital, properties, origin, cost, shipping);
    }

    public Line withShipping(@Nullable Shipping method) {
        return new Line(id, sku, name, quantity, unitPrice, digital, properties, origin, unitCost, method);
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
        return new Line(other, sku, name, quantity, unitPrice, digital, properties, origin, unitCost, shipping);
    }

    /** The cost was another product's, so it is left out. */
    public Line withSku(String other) {
        return new Line(id, other, name, quantity, unitPrice, digital, properties, origin, null, shipping);
    }

    public Line withoutOrigin() {
        return new Line(id, sku, name, quantity, unitPrice, digital, properties, null, unitCost, shipping);
    }

    public Line withoutPersonalData() {
        return new Line(id, sku, null, quantity, unitPrice, digital, Map.of(), origin, unitCost, shipping);
    }

    private static @Nullable BigDecimal withCents(@Nullable BigDecimal amount) {
        return amount == null
                ? null
                : amount.setScale(Math.max(2, amount.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY);
    }
}
