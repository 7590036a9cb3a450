package dev.waybill.store.merchello;

import static dev.waybill.json.Json.text;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.store.StockUpdate;
import dev.waybill.storefront.Registration;
import dev.waybill.storefront.StockForSale;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The calls that set Merchello's stock and webhooks.
 *
 * @param warehouseId whose stock is set; null if each product is in just one
 */
public record MerchelloAdmin(@Nullable String warehouseId, StockForSale forSale) {
    private static final List<String> TOPICS =
            List.of("invoice.paid", "invoice.refunded", "invoice.deleted", "order.cancelled", "order.status_changed");

    private static final int MOST_WEBHOOKS = 1000;

    /** A field that is left out is reset, so the rest is sent back as it was. */
    record WarehouseStock(
            String warehouseId, long stock, JsonNode reorderPoint, JsonNode reorderQuantity, boolean trackStock) {}

    record Webhook(String name, String topic, String targetUrl) {}

    public Call findProduct(@Variable("update") StockUpdate update) {
        return Merchello.findProduct(update.sku());
    }

    /** None for a SKU that the store does not sell. */
    public List<Call> readVariant(@Body Reply found, @Variable("update") StockUpdate update) {
        Optional<JsonNode> variant = Merchello.product(found, update.sku());
        if (variant.isEmpty() && found.list("").size() >= Merchello.MOST_PRODUCTS_FOUND) {
            throw Failure.refused(
                    "So many of Merchello's products have " + update.sku()
                            + " in their name or SKU that it does not show whether one has that SKU. If one does, give it a longer SKU");
        }
        return variant
                .map(product -> Call.get(Merchello.API + "/products/" + Call.encode(text(product, "productRootId"))
                        + "/variants/" + Call.encode(text(product, "id"))))
                .stream()
                .toList();
    }

    /**
     * Shipping through the API never frees a reservation, so to show N for sale the stock is N plus what is reserved.
     *
     * @param reservations null in a copy of the route that does not count them
     */
    public List<Call> setStock(
            @Body Reply variant,
            @Variable("call") Call read,
            @Variable("update") StockUpdate update,
            @Variable(Reservations.Count.VARIABLE) Reservations.@Nullable Count reservations) {
        JsonNode places = variant.list("/warehouseStock");
        if (warehouseId == null && places.size() > 1) {
            throw Failure.refused(
                    update.sku() + " is in several of Merchello's warehouses. Set the store's warehouse-id");
        }
        long free = forSale.after(update, reservations == null ? Map.of() : reservations.of(update.sku()));
        // Only the warehouses that are named change, so the others are left out.
        return places.valueStream()
                .filter(place -> warehouseId == null || warehouseId.equalsIgnoreCase(text(place, "warehouseId")))
                .map(place -> new WarehouseStock(
                        text(place, "warehouseId"),
                        free + place.path("reservedStock").asLong(0),
                        place.path("reorderPoint"),
                        place.path("reorderQuantity"),
                        place.path("trackStock").asBoolean(true)))
                .map(stock -> Call.put(read.path(), Map.of("warehouseStock", List.of(stock))))
                .toList();
    }

    public Call listWebhooks() {
        return Call.get(Merchello.API + "/webhooks?pageSize=" + MOST_WEBHOOKS);
    }

    public List<Call> missingWebhooks(@Body Reply listed, @Variable(Registration.VARIABLE) Registration registration) {
        if (Invoices.hasPageAfter(1, listed) && listed.list("/items").size() >= MOST_WEBHOOKS) {
            throw Failure.refused("Merchello has over " + MOST_WEBHOOKS
                    + " webhooks, so Waybill cannot see whether its own are among them");
        }
        listed.list("/items")
                .valueStream()
                .filter(hook -> text(hook, "targetUrl").equals(registration.url())
                        && !hook.path("isActive").asBoolean(true))
                .forEach(hook -> registration.report(
                        "The webhook for " + text(hook, "topic") + " is switched off. Switch it on in Merchello"));
        return TOPICS.stream()
                .filter(topic -> listed.list("/items")
                        .valueStream()
                        .noneMatch(hook -> text(hook, "topic").equals(topic)
                                && text(hook, "targetUrl").equals(registration.url())))
                .map(topic -> Call.post(
                        Merchello.API + "/webhooks",
                        Map.of(),
                        new Webhook("Waybill " + topic, topic, registration.url())))
                .toList();
    }

    /** Each subscription has a secret of its own, and this is the only call that shows it. */
    public Call revealSecret(Reply created) {
        return Call.post(
                Merchello.API + "/webhooks/" + Call.encode(text(created.objectWith("id"), "id")) + "/regenerate-secret",
                Map.of(),
                null);
    }

    public void reportSecret(@Body Reply reply, @Variable(Registration.VARIABLE) Registration registration) {
        registration.report("Add to the store's webhook-secret list: " + text(reply.objectWith("secret"), "secret"));
    }
}
