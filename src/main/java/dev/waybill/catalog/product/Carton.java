package dev.waybill.catalog.product;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One box that a unit ships in. */
public record Carton(
        BigDecimal weightKg,
        @Nullable BigDecimal lengthCm,
        @Nullable BigDecimal widthCm,
        @Nullable BigDecimal heightCm) {
    /** Length, width and height; empty unless all three are known. */
    public List<BigDecimal> sides() {
        return lengthCm == null || widthCm == null || heightCm == null
                ? List.of()
                : List.of(lengthCm, widthCm, heightCm);
    }
}
