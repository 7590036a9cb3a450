package dev.waybill.provider;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A product as {@code direct:<lane>.product} is given it. The route answers with an {@link Outcome}.
 *
 * @param sku the provider's own
 */
public record Listing(
        String sku,
        String name,
        @Nullable String barcode,
        @Nullable BigDecimal weightKg,
        @Nullable BigDecimal lengthCm,
        @Nullable BigDecimal widthCm,
        @Nullable BigDecimal heightCm,
        @Nullable BigDecimal cost,
        @Nullable String hsCode,
        @Nullable String originCountry) {
    public static final String VARIABLE = "listing";

    /** @param refusal null if the provider now has it */
    public record Outcome(@Nullable String refusal) {}
}
