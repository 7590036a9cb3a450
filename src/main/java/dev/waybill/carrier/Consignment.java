package dev.waybill.carrier;

import dev.waybill.catalog.product.Carton;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Boxes that leave one place together.
 *
 * @param origin null if none is configured, which only a flat rate can do without
 * @param currency of its value, and the one that prices are wanted in
 */
public record Consignment(
        @Nullable Place origin, Place destination, List<Carton> cartons, BigDecimal value, String currency) {
    public BigDecimal weightKg() {
        return cartons.stream().map(Carton::weightKg).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
