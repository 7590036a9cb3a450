package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.storefront.StoreShipments.Recorded;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * Shopify's record of units that have shipped.
 *
 * @param progress how far it has got on its way, in Shopify's words
 */
record Fulfillment(String id, String status, String location, String progress, List<Label> labels) {
    static List<Fulfillment> allOf(JsonNode order) {
        return order.path("fulfillments").valueStream().map(Fulfillment::of).toList();
    }

    private static Fulfillment of(JsonNode json) {
        return new Fulfillment(
                text(json, "id"),
                text(json, "status"),
                text(json.path("location"), "id"),
                json.hasNonNull("deliveredAt") ? "DELIVERED" : text(json, "displayStatus"),
                json.path("trackingInfo")
                        .valueStream()
                        .map(info -> new Label(text(info, "number"), text(info, "company"), text(info, "url")))
                        .filter(label -> !label.number().isEmpty())
                        .toList());
    }

    /** Only these are known to have given their units back. Any other may be a parcel, and is not made again. */
    boolean stands() {
        return !List.of("CANCELLED", "ERROR", "FAILURE").contains(status);
    }

    Recorded asRecorded() {
        return new Recorded(id, location, labels.stream().map(Label::number).toList(), progress);
    }
}
