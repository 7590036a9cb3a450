package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.waybill.provider.Listing;
import dev.waybill.shipment.Measures;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A product's variant as it is sent to ShipBob, in its ounces and inches. A field that is null is left as it is there. */
@NewOrder.Wire
record ShipBobVariant(
        @Nullable Long id,
        String sku,
        String name,
        @Nullable List<Barcode> barcodes,
        @Nullable BigDecimal weight,
        @Nullable Dimension dimension,
        Customs customs,
        @Nullable Integer packagingRequirementId,
        @Nullable Integer packagingMaterialTypeId) {
    @NewOrder.Wire
    record Barcode(String value, @Nullable String stickerUrl) {}

    record Dimension(BigDecimal length, BigDecimal width, BigDecimal height) {}

    /** @param value the spec takes it as a whole number */
    @NewOrder.Wire
    record Customs(
            @Nullable String hsTariffCode,
            @Nullable String countryCodeOfOrigin,
            @Nullable BigDecimal value,
            String description,
            @JsonProperty("is321_eligible") @Nullable Boolean deMinimis) {}

    static ShipBobVariant of(Listing listing, ShipBobSettings settings) {
        return new ShipBobVariant(
                null,
                listing.sku(),
                listing.name(),
                listing.barcode() == null ? null : List.of(new Barcode(listing.barcode(), null)),
                listing.weightKg() == null ? null : Measures.ounces(listing.weightKg()),
                listing.lengthCm() == null || listing.widthCm() == null || listing.heightCm() == null
                        ? null
                        : new Dimension(
                                Measures.inches(listing.lengthCm()),
                                Measures.inches(listing.widthCm()),
                                Measures.inches(listing.heightCm())),
                new Customs(
                        listing.hsCode(),
                        listing.originCountry(),
                        listing.cost() == null ? null : listing.cost().setScale(0, RoundingMode.UP),
                        listing.name(),
                        null),
                settings.packagingRequirementId(),
                settings.packagingMaterialTypeId());
    }

    /**
     * Keeps what the merchant has set. A name or a customs value is Waybill's to change only if it is empty, or is what
     * Waybill last pushed. A measure is sent only if the catalogue has changed it, and the warehouse has not locked it.
     */
    static ShipBobVariant update(JsonNode there, Listing listing, ShipBobSettings settings) {
        ShipBobVariant ours = of(listing, settings);
        Optional<ShipBobVariant> last =
                Optional.ofNullable(listing.lastPushed()).map(pushed -> of(pushed, settings));
        boolean locked = there.at("/dimension/is_locked").asBoolean(false);
        return new ShipBobVariant(
                there.path("id").asLong(0),
                there.path("sku").asString(ours.sku),
                requireNonNull(
                        choose(ShipBobFacts.text(there.path("name")), last.map(ShipBobVariant::name), ours.name)),
                barcodes(there.path("barcodes"), listing.barcode()),
                last.map(ShipBobVariant::weight).equals(Optional.ofNullable(ours.weight)) ? null : ours.weight,
                locked || last.map(ShipBobVariant::dimension).equals(Optional.ofNullable(ours.dimension))
                        ? null
                        : ours.dimension,
                customs(there.path("customs"), last.map(ShipBobVariant::customs), ours.customs),
                null,
                null);
    }

    /** It is sent whole, because ShipBob does not say whether a part of it would clear the rest. */
    private static Customs customs(JsonNode there, Optional<Customs> last, Customs ours) {
        JsonNode value = there.path("value");
        BigDecimal declared = value.isNumber() && value.decimalValue().signum() > 0
                ? new BigDecimal(value.decimalValue().stripTrailingZeros().toPlainString())
                : null;
        JsonNode deMinimis = there.path("is321_eligible");
        return new Customs(
                choose(
                        ShipBobFacts.text(there.path("hs_tariff_code")),
                        last.map(Customs::hsTariffCode),
                        ours.hsTariffCode),
                choose(
                        ShipBobFacts.text(there.path("country_code_of_origin")),
                        last.map(Customs::countryCodeOfOrigin),
                        ours.countryCodeOfOrigin),
                choose(declared, last.map(Customs::value), ours.value),
                requireNonNull(choose(
                        ShipBobFacts.text(there.path("description")),
                        last.map(Customs::description),
                        ours.description)),
                deMinimis.isBoolean() ? Boolean.valueOf(deMinimis.booleanValue()) : null);
    }

    private static <T> @Nullable T choose(@Nullable T there, Optional<T> last, @Nullable T ours) {
        return there == null || (ours != null && last.filter(there::equals).isPresent()) ? ours : there;
    }

    /** The list replaces ShipBob's. An old barcode stays in it, because units on the shelves can still carry it. */
    private static @Nullable List<Barcode> barcodes(JsonNode there, @Nullable String ours) {
        List<Barcode> all = there.valueStream()
                .filter(barcode -> barcode.hasNonNull("value"))
                .map(barcode ->
                        new Barcode(barcode.path("value").asString(""), ShipBobFacts.text(barcode.path("sticker_url"))))
                .toList();
        return ours == null || all.stream().anyMatch(barcode -> barcode.value.equals(ours))
                ? null
                : Stream.concat(all.stream(), Stream.of(new Barcode(ours, null)))
                        .toList();
    }
}
