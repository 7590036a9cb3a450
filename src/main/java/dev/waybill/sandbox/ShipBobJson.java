package dev.waybill.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The warehouse's records in the shapes that ShipBob's spec gives them. */
final class ShipBobJson {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final List<String> ECHOED_FIELDS =
            List.of("type", "shipping_method", "recipient", "purchase_date", "gift_message", "tags", "financials");

    private ShipBobJson() {}

    /** @param withheld scopes that the token was not given */
    static JsonNode channels(Set<String> withheld) {
        ObjectNode json = Json.object();
        ArrayNode items = json.putArray("items");
        for (Channel channel : Channel.values()) {
            ObjectNode item = items.addObject()
                    .put("id", channel.id)
                    .put("name", channel.title)
                    .put("application_name", channel.application);
            channel.scopes().stream().filter(scope -> !withheld.contains(scope)).forEach(item.putArray("scopes")::add);
        }
        return json.putNull("next").putNull("prev");
    }

    static JsonNode order(Order order, Instant now) {
        ObjectNode json = Json.object()
                .put("id", order.id())
                .put("reference_id", order.form().referenceId())
                .put("order_number", order.form().orderNumber())
                .put("status", order.status(now))
                .put("created_date", time(order.createdAt()));
        json.putObject("channel").put("id", Channel.TOKEN.id).put("name", Channel.TOKEN.title);
        JsonNode request = order.form().json();
        ECHOED_FIELDS.stream().filter(request::hasNonNull).forEach(field -> json.set(field, request.get(field)));
        ArrayNode products = json.putArray("products");
        order.lines().forEach(line -> products.add(product(line.product()).put("quantity", line.quantity())));
        ArrayNode shipments = json.putArray("shipments");
        order.shipments().forEach(shipment -> shipments.add(shipment(order, shipment, now)));
        return json;
    }

    static JsonNode shipment(Order order, Shipment shipment, Instant now) {
        ShipmentState state = shipment.state(now);
        ObjectNode json = Json.object()
                .put("id", shipment.id)
                .put("order_id", order.id())
                .put("reference_id", order.form().referenceId())
                .put("status", state.status)
                .put("created_date", time(shipment.createdAt))
                .put("last_update_at", time(shipment.updatedAt))
                .put("last_tracking_update_at", time(shipment.labelledAt))
                .put("actual_fulfillment_date", time(shipment.shippedAt))
                .put("delivery_date", time(shipment.deliveredAt))
                .put("is_tracking_uploaded", false);
        json.set("status_details", details(state, shipment));
        json.set("tracking", shipment.label == null ? json.nullNode() : tracking(shipment.label));
        json.set("recipient", order.recipientOf(shipment));
        json.putObject("location").put("id", 10).put("name", "Cicero (IL)");
        ArrayNode products = json.putArray("products");
        shipment.contents.forEach(line -> products.add(packed(line)));
        return json;
    }

    static JsonNode cancellation(Order order, Instant now) {
        ObjectNode json = Json.object().put("order_id", order.id());
        ArrayNode results = json.putArray("canceled_shipment_results");
        int refused = 0;
        for (Shipment shipment : order.shipments()) {
            boolean cancelled = shipment.state(now) == ShipmentState.CANCELLED;
            refused += cancelled ? 0 : 1;
            results.addObject()
                    .put("shipment_id", shipment.id)
                    .put("action", "Cancel")
                    .put("is_success", cancelled)
                    .put("reason", cancelled ? null : "The shipment has already been picked, packed or shipped.");
        }
        String shortfall = refused == results.size() ? "Failure" : "PartialSuccess";
        return json.put("status", refused == 0 ? "Success" : shortfall).set("order", order(order, now));
    }

    private static JsonNode details(ShipmentState state, Shipment shipment) {
        ArrayNode details = Json.array();
        if (state.hasDetail()) {
            ObjectNode detail = details.addObject()
                    .put("id", state.detailId)
                    .put("name", state.detailName)
                    .putNull("description")
                    .putNull("inventory_id")
                    .putNull("extra_information");
            if (state == ShipmentState.OUT_OF_STOCK && !shipment.contents.isEmpty()) {
                detail.put("inventory_id", shipment.contents.get(0).product().inventoryId());
            }
        }
        return details;
    }

    private static JsonNode tracking(Shipment.Label label) {
        return Json.object()
                .put("carrier", label.carrier())
                .put("carrier_service", "Ground")
                .put("tracking_number", label.trackingNumber())
                .put("tracking_url", "https://tracking.example/" + URLEncoder.encode(label.trackingNumber(), UTF_8));
    }

    /** A shipment's product has no quantity of its own; its inventory items do. */
    private static JsonNode packed(Order.Line line) {
        ObjectNode json = product(line.product()).put("name", line.product().name());
        json.putArray("inventory_items")
                .addObject()
                .put("id", line.product().inventoryId())
                .put("name", line.product().name())
                .put("quantity", line.quantity());
        return json;
    }

    private static ObjectNode product(Order.Product product) {
        return Json.object()
                .put("id", product.id())
                .put("reference_id", product.sku())
                .put("sku", product.sku());
    }

    private static @Nullable String time(@Nullable Instant instant) {
        return instant == null ? null : TIME.format(instant);
    }
}
