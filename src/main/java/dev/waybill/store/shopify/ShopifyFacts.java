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
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/** Reads an order's tags and attributes, and its lines' vendors, tags and weights. */
final class ShopifyFacts {
    private static final Map<String, String> UNITS =
            Map.of("GRAMS", "g", "KILOGRAMS", "kg", "OUNCES", "oz", "POUNDS", "lb");

    private ShopifyFacts() {}

    /** @param items by line */
    static StoreFacts of(JsonNode order, Map<String, FulfillmentOrder.Item> items, GiftMessageKeys giftMessage) {
        Map<String, StoreFacts.Product> products = new HashMap<>();
        items.forEach((id, item) -> products.put(
                id,
                new StoreFacts.Product(
                        List.of(text(item.line(), "vendor")),
                        tagsOf(item.line().path("product")),
                        kilograms(item.json().path("weight")).orElse(null))));
        return new StoreFacts(tagsOf(order), products, giftMessage.source());
    }

    static Map<String, String> attributesOf(JsonNode owner) {
        Map<String, String> attributes = new TreeMap<>();
        owner.path("customAttributes")
                .forEach(attribute -> attributes.put(text(attribute, "key"), text(attribute, "value")));
        return attributes;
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
