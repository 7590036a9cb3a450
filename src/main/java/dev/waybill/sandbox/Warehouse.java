package dev.waybill.sandbox;

import dev.waybill.sandbox.Order.Line;
import dev.waybill.sandbox.Order.Product;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** ShipBob's orders and all that happens to them. It hands out snapshots, so nothing mutable escapes its lock. */
final class Warehouse {
    /** A well-formed order that ShipBob will not take. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        final String field;
        final String reason;

        Refusal(String field, String reason) {
            super(reason);
            this.field = field;
            this.reason = reason;
        }
    }

    record Page(JsonNode orders, int total) {}

    private final Clock clock;
    private final TreeMap<Long, Order> orders = new TreeMap<>();
    private final Map<Long, Shipment> shipments = new HashMap<>();
    private final Map<String, Product> productsBySku = new HashMap<>();
    private final Set<String> usedReferenceIds = new HashSet<>();
    private final Set<String> refusedPostcodes = new HashSet<>();
    private final Set<Long> hidden = new HashSet<>();
    private Duration listLag = Duration.ofSeconds(5);
    // One sequence for every kind of id, so that an id of the wrong kind finds nothing.
    private long nextId = 310_000_001;

    Warehouse(Clock clock) {
        this.clock = clock;
    }

    synchronized void listLag(Duration lag) {
        listLag = lag;
    }

    synchronized void refusePostcode(String zip) {
        refusedPostcodes.add(zip);
    }

    synchronized void acceptPostcode(String zip) {
        refusedPostcodes.remove(zip);
    }

    synchronized void hide(long orderId) {
        hidden.add(orderId);
    }

    synchronized void show(long orderId) {
        hidden.remove(orderId);
    }

    synchronized JsonNode accept(OrderForm form) throws Refusal {
        if (usedReferenceIds.contains(form.referenceId())) {
            throw new Refusal("", "Cannot insert order with existing ReferenceId");
        }
        if (refusedPostcodes.contains(form.postcode())) {
            throw new Refusal("recipient.address.zip_code", "Invalid address: the zip code is not deliverable.");
        }
        List<Line> lines = new ArrayList<>();
        for (JsonNode line : form.lines()) {
            lines.add(new Line(product(line), line.path("quantity").intValue()));
        }
        Order order = new Order(nextId++, clock.instant(), form, List.copyOf(lines), new ArrayList<>());
        addShipment(order, nextId++, order.pack(order.units()));
        orders.put(order.id(), order);
        usedReferenceIds.add(form.referenceId());
        return ShipBobJson.order(order, order.createdAt());
    }

    synchronized Optional<JsonNode> find(long orderId) {
        return Optional.ofNullable(orders.get(orderId))
                .filter(order -> !hidden.contains(orderId))
                .map(order -> ShipBobJson.order(order, clock.instant()));
    }

    /** Newest first, without the orders that the list has not caught up with. */
    synchronized Page list(Predicate<Order> filter, OrderQuery paging) {
        Instant now = clock.instant();
        List<Order> matches = orders.descendingMap().values().stream()
                .filter(order -> !now.isBefore(order.createdAt().plus(listLag)))
                .filter(order -> !hidden.contains(order.id()))
                .filter(filter)
                .toList();
        ArrayNode page = Json.array();
        matches.stream()
                .skip(paging.offset())
                .limit(paging.limit())
                .forEach(order -> page.add(ShipBobJson.order(order, now)));
        return new Page(page, matches.size());
    }

    /** Cancels what still can be. ShipBob does not say what a second cancel answers; here it repeats the first. */
    synchronized JsonNode cancel(long orderId) {
        Order order = order(orderId);
        cancelWhere(order, ShipmentState::cancellable);
        return ShipBobJson.cancellation(order, clock.instant());
    }

    /** Cancels from the warehouse's side and returns the shipments that this changed. */
    synchronized List<JsonNode> withdraw(long orderId) {
        Order order = order(orderId);
        return cancelWhere(order, state -> !state.hasLeft()).stream()
                .map(shipment -> ShipBobJson.shipment(order, shipment, clock.instant()))
                .toList();
    }

    synchronized List<Long> split(long orderId, List<Map<String, Integer>> parcels) {
        Order order = order(orderId);
        if (order.shipments().size() != 1 || parcels.isEmpty()) {
            throw new IllegalArgumentException("A split turns an order's only shipment into one or more");
        }
        List<List<Line>> packed = parcels.stream().map(order::pack).toList();
        long originalId = order.shipments().remove(0).id;
        for (List<Line> contents : packed) {
            long id = order.shipments().isEmpty() ? originalId : nextId++;
            addShipment(order, id, contents).move(ShipmentState.PROCESSING, clock.instant());
        }
        return shipmentIds(order);
    }

    /** Returns the shipment. Any move is allowed, so that a test can stage what should never happen. */
    synchronized JsonNode move(long shipmentId, ShipmentState next) {
        Shipment shipment = shipment(shipmentId);
        shipment.move(next, clock.instant());
        return ShipBobJson.shipment(order(shipment.orderId), shipment, clock.instant());
    }

    /** Returns the whole order, as the webhook for this does. */
    synchronized JsonNode ship(long shipmentId, ShipmentState next, Shipment.@Nullable Label label) {
        Shipment shipment = shipment(shipmentId);
        shipment.move(next, clock.instant());
        if (label != null) {
            shipment.attach(label, clock.instant());
        }
        return ShipBobJson.order(order(shipment.orderId), clock.instant());
    }

    synchronized void relabel(long shipmentId, Shipment.Label label) {
        shipment(shipmentId).attach(label, clock.instant());
    }

    synchronized void voidLabel(long shipmentId) {
        shipment(shipmentId).voidLabel(clock.instant());
    }

    /** Empty for a shipment that the API does not show. */
    synchronized Optional<JsonNode> findShipment(long shipmentId) {
        return Optional.ofNullable(shipments.get(shipmentId))
                .filter(shipment -> !hidden.contains(shipment.orderId))
                .map(shipment -> ShipBobJson.shipment(order(shipment.orderId), shipment, clock.instant()));
    }

    /** Applies the change, unless the shipment is unknown, cancelled, picked or further on. Returns whether it did. */
    synchronized boolean changeUnpicked(long shipmentId, BiConsumer<Shipment, Instant> change) {
        Shipment shipment = shipments.get(shipmentId);
        Instant now = clock.instant();
        if (shipment == null || !shipment.state(now).cancellable() || shipment.state(now) == ShipmentState.CANCELLED) {
            return false;
        }
        change.accept(shipment, now);
        return true;
    }

    synchronized List<StoredOrder> stored() {
        return orders.values().stream()
                .map(order -> new StoredOrder(
                        order.id(),
                        order.form().referenceId(),
                        order.form().orderNumber(),
                        hidden.contains(order.id())
                                || order.status(clock.instant()).equals("Cancelled"),
                        order.units(),
                        shipmentIds(order),
                        order.shipments().stream()
                                .map(shipment ->
                                        Json.text(order.recipientOf(shipment).at("/address/zip_code")))
                                .toList(),
                        order.form().json().deepCopy()))
                .toList();
    }

    /** An unknown SKU is no error: ShipBob makes a new product of it. */
    private Product product(JsonNode line) throws Refusal {
        if (line.path("id").isInt()) {
            return productsBySku.values().stream()
                    .filter(product -> product.id() == line.path("id").longValue())
                    .findFirst()
                    .orElseThrow(() -> new Refusal("products", "No product has the id " + line.path("id") + "."));
        }
        return productsBySku.computeIfAbsent(
                Json.text(line.path("reference_id")),
                sku -> new Product(nextId++, nextId++, sku, Json.text(line.path("name"))));
    }

    private Shipment addShipment(Order order, long id, List<Line> contents) {
        Shipment shipment = new Shipment(id, order.id(), order.createdAt(), contents);
        order.shipments().add(shipment);
        shipments.put(id, shipment);
        return shipment;
    }

    private List<Shipment> cancelWhere(Order order, Predicate<ShipmentState> allowed) {
        Instant now = clock.instant();
        List<Shipment> cancelled = order.shipments().stream()
                .filter(shipment -> shipment.state(now) != ShipmentState.CANCELLED && allowed.test(shipment.state(now)))
                .toList();
        cancelled.forEach(shipment -> shipment.move(ShipmentState.CANCELLED, now));
        return cancelled;
    }

    private Order order(long id) {
        return Optional.ofNullable(orders.get(id)).orElseThrow(() -> new IllegalArgumentException("No order " + id));
    }

    private Shipment shipment(long id) {
        return Optional.ofNullable(shipments.get(id))
                .orElseThrow(() -> new IllegalArgumentException("No shipment " + id));
    }

    private static List<Long> shipmentIds(Order order) {
        return order.shipments().stream().map(shipment -> shipment.id).toList();
    }
}
