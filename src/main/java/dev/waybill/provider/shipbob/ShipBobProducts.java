package dev.waybill.provider.shipbob;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.provider.Listing;
import dev.waybill.provider.shipbob.NewOrder.Wire;
import dev.waybill.shipment.Measures;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Builds the calls that give ShipBob a product, in its ounces and inches. */
public final class ShipBobProducts {
    private static final int REGULAR = 1;

    @Wire
    record Product(@Nullable String name, @Nullable Integer typeId, List<Variant> variants) {}

    @Wire
    record Variant(
            @Nullable Long id,
            String sku,
            String name,
            @Nullable List<Barcode> barcodes,
            @Nullable BigDecimal weight,
            @Nullable Dimension dimension,
            Customs customs,
            @Nullable Integer packagingRequirementId,
            @Nullable Integer packagingMaterialTypeId) {}

    record Barcode(String value) {}

    record Dimension(BigDecimal length, BigDecimal width, BigDecimal height) {}

    @Wire
    record Customs(
            @Nullable String hsTariffCode,
            @Nullable String countryCodeOfOrigin,
            @Nullable BigDecimal value,
            String description) {}

    private final ShipBobSettings settings;

    ShipBobProducts(ShipBobSettings settings) {
        this.settings = settings;
    }

    public Call find(@Variable(Listing.VARIABLE) Listing listing) {
        return Call.get(settings.path("/product?PageSize=250&SKU=" + Call.encode(listing.sku())))
                .expecting(404);
    }

    /** An update leaves the product's own name and its packaging as ShipBob has them. */
    public Call createOrUpdate(@Body Reply found, @Variable(Listing.VARIABLE) Listing listing) {
        requireShipBobsOwn(found);
        Iterable<JsonNode> products = found.status() == 404 ? List.of() : ShipBobStock.items(found);
        for (JsonNode product : products) {
            for (JsonNode variant : product.path("variants")) {
                if (variant.path("sku").asString("").equalsIgnoreCase(listing.sku())) {
                    Product change = new Product(
                            null, null, List.of(variant(variant.path("id").asLong(0), listing)));
                    return Call.of(
                                    Call.Method.PATCH,
                                    settings.path(
                                            "/product/" + product.path("id").asLong(0)),
                                    Map.of(),
                                    change)
                            .repeatable()
                            .expecting(400, 404, 422);
                }
            }
        }
        return Call.post(
                        settings.path("/product"),
                        Map.of(),
                        new Product(listing.name(), REGULAR, List.of(variant(null, listing))))
                .expecting(400, 404, 422);
    }

    public Listing.Outcome outcome(Reply reply) {
        requireShipBobsOwn(reply);
        return new Listing.Outcome(reply.status() < 400 ? null : reply.status() + " " + reply.message());
    }

    /** ShipBob's own 404 is JSON, and is about the product. A proxy's page says nothing about it. */
    private static void requireShipBobsOwn(Reply reply) {
        if (reply.status() == 404 && reply.json().isMissingNode()) {
            throw Failure.of(
                    Failure.Kind.TRANSIENT,
                    "A 404 that is not ShipBob's own: " + (reply.body().isBlank() ? "it is empty" : reply.message()));
        }
    }

    private Variant variant(@Nullable Long id, Listing listing) {
        return new Variant(
                id,
                listing.sku(),
                listing.name(),
                listing.barcode() == null ? null : List.of(new Barcode(listing.barcode())),
                listing.weightKg() == null ? null : Measures.ounces(listing.weightKg()),
                listing.lengthCm() == null || listing.widthCm() == null || listing.heightCm() == null
                        ? null
                        : new Dimension(
                                Measures.inches(listing.lengthCm()),
                                Measures.inches(listing.widthCm()),
                                Measures.inches(listing.heightCm())),
                // The spec takes the customs value as a whole number.
                new Customs(
                        listing.hsCode(),
                        listing.originCountry(),
                        listing.cost() == null ? null : listing.cost().setScale(0, RoundingMode.UP),
                        listing.name()),
                id == null ? settings.packagingRequirementId() : null,
                id == null ? settings.packagingMaterialTypeId() : null);
    }
}
