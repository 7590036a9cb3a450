package dev.waybill.catalog.product;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One thing that can be bought. What is null or empty comes from its product.
 *
 * @param sku the canonical one
 * @param allowedShipping if any, the only shipping options that it may take
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Variant(
        String sku,
        @Nullable String name,
        @Nullable String barcode,
        @Nullable BigDecimal weightKg,
        @Nullable BigDecimal lengthCm,
        @Nullable BigDecimal widthCm,
        @Nullable BigDecimal heightCm,
        @Nullable BigDecimal cost,
        @Nullable String hsCode,
        @Nullable String originCountry,
        @Nullable Boolean digital,
        @Nullable Boolean externalCarriers,
        List<Carton> packages,
        List<String> allowedShipping,
        List<String> excludedShipping,
        Map<String, String> properties) {
    Variant within(Product root) {
        Map<String, String> all = new TreeMap<>(root.properties());
        all.putAll(properties);
        return new Variant(
                sku,
                name == null || name.equals(root.name())
                        ? root.name()
                        // WooCommerce's name for a variation begins with its product's.
                        : name.startsWith(root.name() + " - ") ? name : root.name() + ", " + name,
                barcode,
                weightKg,
                lengthCm,
                widthCm,
                heightCm,
                cost,
                hsCode == null ? root.hsCode() : hsCode,
                originCountry == null ? root.originCountry() : originCountry,
                requireNonNullElse(digital, root.digital()),
                requireNonNullElse(externalCarriers, root.externalCarriers()),
                packages.isEmpty() ? root.packages() : packages,
                allowedShipping,
                excludedShipping,
                all);
    }

    public boolean needsNoShipping() {
        return Boolean.TRUE.equals(digital);
    }

    /** Its packages or, with none, one of its own size. */
    public List<Carton> cartons() {
        return !packages.isEmpty() || weightKg == null
                ? packages
                : List.of(new Carton(weightKg, lengthCm, widthCm, heightCm));
    }

    /** What routing rules and suppliers' templates can use. Its cost is nobody else's business. */
    public Map<String, String> fields() {
        Map<String, String> fields = new TreeMap<>(properties);
        fields.computeIfAbsent("Barcode", any -> barcode);
        fields.computeIfAbsent("HsCode", any -> hsCode);
        fields.computeIfAbsent("OriginCountry", any -> originCountry);
        fields.computeIfAbsent("WeightKg", any -> weightKg == null ? null : weightKg.toPlainString());
        return fields;
    }
}
