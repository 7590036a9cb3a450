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
 * @param goods what is in the boxes, for customs; empty if that is not known
 */
public record Consignment(
        @Nullable Place origin,
        Place destination,
        List<Carton> cartons,
        BigDecimal value,
        String currency,
        List<Goods> goods) {
    /** The units of one line. Their value and weight are of all of them together. */
    public record Goods(
            String description,
            int quantity,
            BigDecimal value,
            BigDecimal weightKg,
            @Nullable String madeIn) {}

    public Consignment(
            @Nullable Place origin, Place destination, List<Carton> cartons, BigDecimal value, String currency) {
        this(origin, destination, cartons, value, currency, List.of());
    }

    public BigDecimal weightKg() {
        return cartons.stream().map(Carton::weightKg).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
