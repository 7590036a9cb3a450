package dev.waybill.provider;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A product as {@code direct:<lane>.product} is given it. The route answers with an {@link Outcome}.
 *
 * @param sku the provider's own
 * @param lastPushed what the provider was given before; null if nothing, or if that was not recorded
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
        @Nullable String originCountry,
        @JsonIgnore @Nullable Listing lastPushed) {
    public static final String VARIABLE = "listing";

    public Listing(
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
        this(sku, name, barcode, weightKg, lengthCm, widthCm, heightCm, cost, hsCode, originCountry, null);
    }

    public Listing after(@Nullable Listing earlier) {
        return new Listing(
                sku, name, barcode, weightKg, lengthCm, widthCm, heightCm, cost, hsCode, originCountry, earlier);
    }

    /** @param refusal null if the provider now has it */
    public record Outcome(@Nullable String refusal) {}
}
