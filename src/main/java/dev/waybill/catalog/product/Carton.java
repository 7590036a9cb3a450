package dev.waybill.catalog.product;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One box that a unit ships in. */
public record Carton(
        BigDecimal weightKg,
        @Nullable BigDecimal lengthCm,
        @Nullable BigDecimal widthCm,
        @Nullable BigDecimal heightCm) {}
