package dev.waybill.catalog.product;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.api.Fields;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a product's variants share. Its components are its stored form.
 *
 * @param externalCarriers false if it may take flat rates only
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Product(
        String id,
        String name,
        boolean digital,
        boolean externalCarriers,
        @Nullable String hsCode,
        @Nullable String originCountry,
        List<Carton> packages,
        Map<String, String> properties,
        List<Variant> variants) {
    private static final int SHORT = 200;

    static Product read(String id, Fields body) {
        body.expect(
                "id",
                !id.isBlank() && id.length() <= SHORT && id.chars().noneMatch(Character::isISOControl),
                "must be 1 to " + SHORT + " printable characters");
        Set<String> skus = new HashSet<>();
        List<Variant> variants = body.objects("variants", 2000).stream()
                .map(variant -> variant(variant, skus))
                .toList();
        body.expect("variants", !variants.isEmpty(), "must hold at least one variant");
        Product product = new Product(
                id,
                body.requiredText("name", 1000),
                body.flag("digital"),
                requireNonNullElse(body.optionalFlag("externalCarriers"), true),
                body.text("hsCode", SHORT),
                country(body),
                packages(body),
                body.properties("properties"),
                variants);
        body.verify();
        return product;
    }

    private static Variant variant(Fields body, Set<String> skus) {
        String sku = body.requiredText("sku", SHORT);
        body.expect("sku", skus.add(sku), "is the same as an earlier variant's");
        return new Variant(
                sku,
                body.text("name", 1000),
                body.text("barcode", SHORT),
                body.measure("weightKg"),
                body.measure("lengthCm"),
                body.measure("widthCm"),
                body.measure("heightCm"),
                body.measure("cost"),
                body.text("hsCode", SHORT),
                country(body),
                body.optionalFlag("digital"),
                body.optionalFlag("externalCarriers"),
                packages(body),
                body.texts("allowedShipping", SHORT),
                body.texts("excludedShipping", SHORT),
                body.properties("properties"));
    }

    private static List<Carton> packages(Fields body) {
        return body.objects("packages", 50).stream()
                .filter(box -> box.require("weightKg"))
                .map(box -> new Carton(
                        requireNonNullElse(box.measure("weightKg"), BigDecimal.ZERO),
                        box.measure("lengthCm"),
                        box.measure("widthCm"),
                        box.measure("heightCm")))
                .toList();
    }

    private static @Nullable String country(Fields body) {
        String code = body.text("originCountry", SHORT);
        body.expect(
                "originCountry",
                code == null || code.matches("[A-Za-z]{2}"),
                "must be a two-letter ISO country code, such as US");
        return code == null ? null : code.toUpperCase(Locale.ROOT).replace("UK", "GB");
    }
}
