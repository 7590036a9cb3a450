package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.order.StoreFacts;
import dev.waybill.shipment.Measures;
import dev.waybill.storefront.GiftMessageKeys;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Reads an order's tags, and its lines' vendors, tags and weights. */
final class ShopifyFacts {
    private static final Map<String, String> UNITS =
            Map.of("GRAMS", "g", "KILOGRAMS", "kg", "OUNCES", "oz", "POUNDS", "lb");

    private ShopifyFacts() {}

    /** @param items the lines of its fulfillment orders */
    static StoreFacts of(JsonNode order, List<JsonNode> items, GiftMessageKeys giftMessage) {
        Map<String, StoreFacts.Product> products = new HashMap<>();
        for (JsonNode item : items) {
            JsonNode line = item.path("lineItem");
            products.put(
                    ShopifyOrder.lineId(item),
                    new StoreFacts.Product(
                            List.of(text(line, "vendor")),
                            tagsOf(line.path("product")),
                            kilograms(item.path("weight")).orElse(null)));
        }
        return new StoreFacts(tagsOf(order), products, giftMessage.source());
    }

    /** Waybill's own are left out, so that telling the store of a failure does not route the order again. */
    private static List<String> tagsOf(JsonNode owner) {
        return owner.path("tags")
                .valueStream()
                .map(tag -> tag.asString(""))
                .filter(tag -> !tag.startsWith(ShopifyOrders.OWN_TAG))
                .toList();
    }

    private static Optional<BigDecimal> kilograms(JsonNode weight) {
        return Measures.kilogramsIn(UNITS.getOrDefault(text(weight, "unit"), ""))
                .flatMap(each -> weight.path("value").asDecimalOpt().map(each::multiply));
    }
}
