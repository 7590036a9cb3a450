package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;
import static dev.waybill.store.woocommerce.WooValues.metaText;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.order.StoreFacts;
import dev.waybill.shipment.Measures;
import dev.waybill.storefront.GiftMessageKeys;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Reads the gift message, and products' vendors, tags and weights.
 *
 * @param weightUnit the shop's, which a product does not state; null leaves weights unknown
 * @param vendorKey a product's meta key; null for its brands
 */
public record WooFacts(
        @Nullable String weightUnit, @Nullable String vendorKey, GiftMessageKeys giftMessageKeys) {
    static WooFacts read(Section store) {
        return new WooFacts(
                store.optional("weight-unit", Format.oneOf(List.of("kg", "g", "lbs", "oz"))),
                store.optional("vendor-key", Format.TEXT),
                GiftMessageKeys.read(store));
    }

    @Nullable
    String giftMessage(JsonNode order) {
        return giftMessageKeys.find(key -> metaText(order, key));
    }

    /** @param sold the variation, or the product again if it has none. Tags and brands are only ever the product's. */
    StoreFacts.Product product(JsonNode product, JsonNode sold) {
        String key = vendorKey;
        return new StoreFacts.Product(
                key == null
                        ? names(product.path("brands"))
                        : Stream.of(sold, product)
                                .map(owner -> metaText(owner, key))
                                .filter(vendor -> !vendor.isBlank())
                                .limit(1)
                                .toList(),
                names(product.path("tags")),
                // A variation that has been deleted may have weighed anything.
                kilograms(sold.isMissingNode() || !text(sold, "weight").isEmpty() ? sold : product)
                        .orElse(null));
    }

    private Optional<BigDecimal> kilograms(JsonNode product) {
        return Optional.ofNullable(weightUnit)
                .flatMap(Measures::kilogramsIn)
                .flatMap(each -> product.path("weight").asDecimalOpt().map(each::multiply));
    }

    private static List<String> names(JsonNode terms) {
        return terms.valueStream().map(term -> WooValues.plain(term, "name")).toList();
    }
}
