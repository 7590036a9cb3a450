package dev.waybill.sandbox;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** An order in the warehouse. Its shipments change under the {@link Warehouse}'s lock. */
record Order(long id, Instant createdAt, OrderForm form, List<Line> lines, List<Shipment> shipments) {

    record Product(long id, long inventoryId, String sku, String name) {}

    record Line(Product product, int quantity) {}

    /** ShipBob derives this from the shipments, and has no value for held or delivered. */
    String status(Instant now) {
        List<ShipmentState> live = shipments.stream()
                .map(shipment -> shipment.state(now))
                .filter(state -> state != ShipmentState.CANCELLED)
                .toList();
        if (live.isEmpty()) {
            return "Cancelled";
        }
        if (live.stream().anyMatch(ShipmentState::hasLeft)) {
            return live.stream().allMatch(ShipmentState::hasLeft) ? "Fulfilled" : "PartiallyFulfilled";
        }
        if (live.contains(ShipmentState.IN_REVIEW)) {
            return "ImportReview";
        }
        return live.stream().anyMatch(ShipmentState::isException) ? "Exception" : "Processing";
    }

    JsonNode recipientOf(Shipment shipment) {
        return requireNonNullElse(shipment.recipient, form.json().path("recipient"));
    }

    Map<String, Integer> units() {
        Map<String, Integer> units = new LinkedHashMap<>();
        lines.forEach(line -> units.merge(line.product().sku(), line.quantity(), Integer::sum));
        return Collections.unmodifiableMap(units);
    }

    /** The given quantities of this order's products, in the order's own sequence. */
    List<Line> pack(Map<String, Integer> quantityBySku) {
        if (!units().keySet().containsAll(quantityBySku.keySet())) {
            throw new IllegalArgumentException("Order " + id + " does not have all of " + quantityBySku.keySet());
        }
        return lines.stream()
                .map(Line::product)
                .distinct()
                .map(product -> new Line(product, quantityBySku.getOrDefault(product.sku(), 0)))
                .filter(line -> line.quantity() > 0)
                .toList();
    }
}
