package dev.waybill.provider.shipbob;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.provider.Listing;
import dev.waybill.provider.shipbob.NewOrder.Wire;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Builds the calls that give ShipBob a product. */
public final class ShipBobProducts {
    private static final int REGULAR = 1;

    @Wire
    record Product(@Nullable String name, @Nullable Integer typeId, List<ShipBobVariant> variants) {}

    private record Match(long productId, JsonNode variant) {
        String sku() {
            return variant.path("sku").asString("");
        }

        boolean isInactive() {
            return variant.path("status").asString("").equalsIgnoreCase("Inactive");
        }
    }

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
        Optional<Match> match = found.status() == 404 ? Optional.empty() : bestMatch(found, listing.sku());
        if (match.isEmpty()) {
            Product product = new Product(listing.name(), REGULAR, List.of(ShipBobVariant.of(listing, settings)));
            return Call.post(settings.path("/product"), Map.of(), product).expecting(400, 404, 422);
        }
        Product change =
                new Product(null, null, List.of(ShipBobVariant.update(match.get().variant, listing, settings)));
        return Call.of(Call.Method.PATCH, settings.path("/product/" + match.get().productId), Map.of(), change)
                .repeatable()
                .expecting(400, 404, 422);
    }

    /** The search also finds longer SKUs. Of those that are the same, an active one comes first, then the same case. */
    private static Optional<Match> bestMatch(Reply found, String sku) {
        return ShipBobStock.items(found)
                .valueStream()
                .flatMap(product -> product.path("variants")
                        .valueStream()
                        .map(variant -> new Match(product.path("id").asLong(0), variant)))
                .filter(match -> match.sku().equalsIgnoreCase(sku))
                .min(Comparator.comparing(Match::isInactive)
                        .thenComparing(match -> !match.sku().equals(sku)));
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
}
