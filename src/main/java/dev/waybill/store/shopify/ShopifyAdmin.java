package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.config.Secret;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.store.StockUpdate;
import dev.waybill.storefront.Registration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The calls that set Shopify's stock and webhooks.
 *
 * @param locations stock is set at the first
 * @param ratesToken null unless the shop asks Waybill for rates
 */
public record ShopifyAdmin(List<String> locations, @Nullable Secret ratesToken) {
    private static final List<String> TOPICS = List.of(
            "ORDERS_PAID",
            "ORDERS_UPDATED",
            "ORDERS_EDITED",
            "ORDERS_CANCELLED",
            "ORDERS_DELETE",
            "ORDERS_RISK_ASSESSMENT_CHANGED",
            "REFUNDS_CREATE",
            "FULFILLMENT_ORDERS_PLACED_ON_HOLD",
            "FULFILLMENT_ORDERS_HOLD_RELEASED",
            "FULFILLMENT_ORDERS_ORDER_ROUTING_COMPLETE");

    record Quantities(String name, String reason, List<Quantity> quantities) {}

    record Quantity(String inventoryItemId, String locationId, long quantity, long changeFromQuantity) {}

    public Call findItems(@Variable("update") StockUpdate update) {
        return GraphQl.call("Item", Map.of("q", "sku:\"" + update.sku().replaceAll("[\\\\\"]", "\\\\$0") + "\""));
    }

    /**
     * Waybill's figure is what is free to sell, with paid orders taken off, so it is "available" and not "on hand".
     * Each look makes a new request, which gets a new key.
     */
    public List<Call> setStock(@Body Reply found, @Variable("update") StockUpdate update) {
        List<Quantity> quantities = found.list("/data/inventoryItems/nodes")
                .valueStream()
                .filter(item -> text(item, "sku").equals(update.sku())
                        && item.path("tracked").asBoolean(false))
                .map(item -> {
                    List<JsonNode> levels = item.at("/inventoryLevels/nodes")
                            .valueStream()
                            .filter(level ->
                                    locations.isEmpty() || locations.get(0).equals(text(level.path("location"), "id")))
                            .toList();
                    if (levels.size() != 1) {
                        throw Failure.refused(update.sku()
                                + (levels.isEmpty()
                                        ? " is not stocked at the location. Activate it there in Shopify"
                                        : " is stocked at several locations. Set the store's locations"));
                    }
                    return new Quantity(
                            text(item, "id"),
                            text(levels.get(0).path("location"), "id"),
                            update.available(),
                            levels.get(0).at("/quantities/0/quantity").asLong(0));
                })
                .filter(quantity -> quantity.quantity != quantity.changeFromQuantity)
                .toList();
        return quantities.isEmpty()
                ? List.of()
                : List.of(GraphQl.call(
                        "Stock",
                        Map.of(
                                "input",
                                new Quantities("available", "correction", quantities),
                                "key",
                                UUID.randomUUID().toString())));
    }

    public Call listWebhooks() {
        return GraphQl.call("Webhooks", Map.of("rates", ratesToken != null));
    }

    /** Shopify deletes a subscription that keeps failing, so reviving one is registering it again. */
    public List<Call> mendWebhooks(@Body Reply listed, @Variable(Registration.VARIABLE) Registration registration) {
        List<Call> calls = new ArrayList<>();
        for (String topic : TOPICS) {
            if (listed.list("/data/webhookSubscriptions/nodes")
                    .valueStream()
                    .noneMatch(hook -> text(hook, "topic").equals(topic)
                            && text(hook, "uri").equals(registration.url()))) {
                calls.add(GraphQl.call("Subscribe", Map.of("topic", topic, "uri", registration.url())));
                registration.report("Registering " + topic);
            }
        }
        String callback = registration.url() + "/rates";
        if (ratesToken != null
                && registration.firstTime()
                && listed.list("/data/carrierServices/nodes")
                        .valueStream()
                        .noneMatch(service -> text(service, "callbackUrl").startsWith(callback))) {
            calls.add(
                    GraphQl.call("OfferRates", Map.of("url", callback + "?token=" + Call.encode(ratesToken.reveal()))));
            registration.report("Registering the carrier service");
        }
        return calls;
    }
}
