package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;
import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.order.Address;
import dev.waybill.order.Intake;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Snapshot;
import dev.waybill.storefront.StoreShipments;
import dev.waybill.storefront.Times;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One order, read a page at a time until all its fulfillment orders and their lines are in. */
public final class ShopifyOrder {
    private static final Set<String> PAID = Set.of("PAID", "PARTIALLY_REFUNDED");
    private static final Set<String> NOT_SHIPPED = Set.of("PICK_UP", "RETAIL", "NONE");
    private static final Set<String> DUE = Set.of("OPEN", "IN_PROGRESS", "ON_HOLD");
    /** A background job makes the fulfillment orders after the order. */
    private static final Duration ROUTING_TIME = Duration.ofMinutes(15);

    private final String gid;
    private final ShopifyOrders settings;
    private final Deque<Call> unread = new ArrayDeque<>();
    private final Map<JsonNode, List<JsonNode>> linesByPart = new LinkedHashMap<>();
    private final Set<String> fulfillments = new HashSet<>();
    private JsonNode order = Json.MAPPER.missingNode();
    private Instant readAt = Instant.EPOCH;

    ShopifyOrder(String id, ShopifyOrders settings) {
        gid = GraphQl.gid("Order", id);
        this.settings = settings;
        unread.add(call("One", Map.of("id", gid)));
    }

    private Call call(String operation, Map<String, ?> variables) {
        Map<String, Object> all = new HashMap<>(variables);
        if (settings.productTags()) {
            all.put("productTags", true);
        }
        return GraphQl.call(operation, all);
    }

    public boolean hasMore() {
        return !unread.isEmpty();
    }

    public Call next() {
        return unread.pop();
    }

    public void add(Reply reply) {
        JsonNode data = reply.json().path("data");
        if (data.has("order")) {
            if (order.isMissingNode()) {
                // From the first page, so that the quantities of every later page have taken them in.
                data.at("/order/fulfillments")
                        .valueStream()
                        .filter(fulfillment -> text(fulfillment, "status").equals("SUCCESS"))
                        .forEach(fulfillment -> fulfillments.add(text(fulfillment, "id")));
            }
            order = data.path("order");
            readAt = reply.askedAt();
            order.at("/fulfillmentOrders/nodes").forEach(part -> addLines(part, part.path("lineItems")));
            nextPage(order.path("fulfillmentOrders"))
                    .ifPresent(after -> unread.add(call("One", Map.of("id", gid, "after", after))));
        } else {
            JsonNode more = data.path("fulfillmentOrder");
            addLines(
                    linesByPart.keySet().stream()
                            .filter(part -> part.path("id").equals(more.path("id")))
                            .findFirst()
                            .orElseThrow(() ->
                                    Failure.of(Failure.Kind.TRANSIENT, "The order changed while it was being read")),
                    more.path("lineItems"));
        }
    }

    private void addLines(JsonNode part, JsonNode page) {
        page.path("nodes").forEach(linesByPart.computeIfAbsent(part, any -> new ArrayList<>())::add);
        nextPage(page)
                .ifPresent(after -> unread.add(call("MoreLines", Map.of("id", text(part, "id"), "after", after))));
    }

    static Optional<String> nextPage(JsonNode connection) {
        return Optional.of(connection.path("pageInfo"))
                .filter(page -> page.path("hasNextPage").asBoolean(false))
                .map(page -> text(page, "endCursor"));
    }

    public StoreShipments shipments() {
        if (!order.isObject()) {
            throw Failure.refused(
                    "Shopify does not show this order. One that is over 60 days old needs the scope read_all_orders");
        }
        return new ShopifyShipments(
                order.path("fulfillments"),
                parts(DUE)
                        .collect(
                                Collectors.toMap(part -> part, this::linesOf, (one, other) -> one, LinkedHashMap::new)),
                settings.notifyCustomer());
    }

    public Snapshot snapshot() {
        String payment = text(order, "displayFinancialStatus");
        if (!order.isObject()) {
            return new Snapshot.Missing();
        } else if (order.path("test").asBoolean(false) && !settings.testOrders()) {
            return new Snapshot.Ignored();
        } else if (order.hasNonNull("cancelledAt") || (payment.equals("REFUNDED") && !mayBeAReturn())) {
            return new Snapshot.Cancelled(
                    order.hasNonNull("cancelledAt") ? "Cancelled in the store" : "Refunded in full");
        }
        Instant createdAt = Times.utc(text(order, "createdAt")).orElse(Instant.EPOCH);
        if (linesByPart.isEmpty()) {
            return withoutFulfillmentOrders(createdAt, PAID.contains(payment));
        }
        Map<String, Integer> due = remaining(DUE);
        Map<String, Integer> later = remaining(Set.of("SCHEDULED"));
        Map<String, Line> lines = new LinkedHashMap<>();
        linesByPart
                .values()
                .forEach(items -> items.forEach(item ->
                        lines.computeIfAbsent(lineId(item), id -> line(item, later.getOrDefault(id, 0)))));
        // Whatever is not due here is not Waybill's to ship: fulfilled already, collected, or at another location.
        Map<String, Integer> needed = new HashMap<>();
        Map<String, Integer> refunded = new HashMap<>();
        linesByPart.values().stream().flatMap(List::stream).forEach(item -> {
            JsonNode line = item.path("lineItem");
            needed.put(lineId(item), due.getOrDefault(lineId(item), 0));
            refunded.put(
                    lineId(item), ordered(line) - line.path("currentQuantity").asInt(0));
        });
        Map<String, Optional<BigDecimal>> refunds = new LinkedHashMap<>();
        order.path("refunds")
                .forEach(refund -> refund.at("/totalRefundedSet/shopMoney/amount")
                        .asDecimalOpt()
                        .filter(amount -> amount.signum() > 0)
                        .ifPresent(amount -> refunds.put(text(refund, "id"), Optional.of(amount))));
        Snapshot.Hold hold = reasonToHold(payment, due.values().stream().anyMatch(units -> units > 0))
                .map(reason -> new Snapshot.Hold(reason, null))
                .orElse(null);
        // The end of a hold or of a schedule is not known to move the order's updatedAt.
        return new Snapshot.Live(
                createdAt,
                order(PAID.contains(payment) || payment.equals("REFUNDED"), List.copyOf(lines.values())),
                Map.of(),
                hold,
                refunds,
                hold != null || !later.isEmpty(),
                !later.isEmpty(),
                refunded,
                needed,
                fulfillments,
                ShopifyFacts.of(
                        order,
                        linesByPart.values().stream().flatMap(List::stream).toList(),
                        settings.giftMessage()));
    }

    private Optional<String> reasonToHold(String payment, boolean anyDue) {
        Optional<JsonNode> held = parts(Set.of("ON_HOLD")).findFirst();
        if (held.isPresent()) {
            return Optional.of("Held in Shopify: "
                    + text(held.get().at("/fulfillmentHolds/0"), "reason")
                            .toLowerCase(Locale.ROOT)
                            .replace('_', ' '));
        } else if (anyDue && payment.equals("REFUNDED")) {
            return Optional.of(Intake.Incoming.REFUNDED_YET_DUE);
        }
        return anyDue && settings.holdRisk().holds(order)
                ? Optional.of("Held because Shopify finds a risk of fraud")
                : Optional.empty();
    }

    /** Refunding what has shipped can give back all the money, and leave a free replacement to be sent. */
    private boolean mayBeAReturn() {
        return !fulfillments.isEmpty()
                && linesByPart.values().stream()
                        .flatMap(List::stream)
                        .map(item -> item.path("lineItem"))
                        .anyMatch(line ->
                                ordered(line) > line.path("currentQuantity").asInt(0));
    }

    private Snapshot withoutFulfillmentOrders(Instant createdAt, boolean paid) {
        if (!paid || text(order, "displayFulfillmentStatus").equals("FULFILLED")) {
            return new Snapshot.Ignored();
        } else if (createdAt.plus(ROUTING_TIME).isAfter(readAt)) {
            throw Failure.notYet(
                    "Shopify has not made its fulfillment orders yet",
                    Duration.between(createdAt, readAt).abs().dividedBy(2).plusMillis(500));
        }
        return new Snapshot.Refused(
                createdAt,
                "Shopify shows no fulfillment orders for it. Check the app's scopes, or resolve this if another service ships it");
    }

    private Order order(boolean paid, List<Line> lines) {
        JsonNode to = order.path("shippingAddress");
        Address address = new Address(
                text(to, "name"),
                text(to, "company"),
                text(to, "address1"),
                text(to, "address2"),
                text(to, "city"),
                text(to, "provinceCode"),
                text(to, "zip"),
                text(to, "countryCodeV2"),
                text(to, "phone"));
        Shipping shipping = parts(Set.of("OPEN", "IN_PROGRESS", "ON_HOLD", "CLOSED"))
                .map(part -> part.path("deliveryMethod"))
                .findFirst()
                .map(method -> new Shipping(
                        text(method, "presentedName"),
                        text(method, "serviceCode").matches("(so|dyn):.+") ? text(method, "serviceCode") : null))
                .orElse(Shipping.UNSTATED);
        return new Order(
                text(order, "name"),
                paid,
                null,
                text(order, "currencyCode"),
                text(order, "email"),
                address,
                shipping,
                lines,
                text(order, "note"),
                null,
                null,
                attributes(order),
                settings.giftMessage().find(key -> attributes(order).getOrDefault(key, "")));
    }

    /** The current quantity leaves out refunded and removed units, and the plain one keeps them. */
    private static int ordered(JsonNode line) {
        return Math.max(
                line.path("quantity").asInt(0), line.path("currentQuantity").asInt(0));
    }

    /** Scheduled units join the line when they fall due. Gift cards and tips need no shipping. */
    private static Line line(JsonNode item, int scheduled) {
        JsonNode line = item.path("lineItem");
        return new Line(
                lineId(item),
                text(item, "sku"),
                text(line, "name"),
                ordered(line) - scheduled,
                line.at("/originalUnitPriceSet/shopMoney/amount").asDecimalOpt().orElse(null),
                !item.path("requiresShipping").asBoolean(true),
                attributes(line));
    }

    private static Map<String, String> attributes(JsonNode owner) {
        Map<String, String> attributes = new TreeMap<>();
        owner.path("customAttributes")
                .forEach(attribute -> attributes.put(text(attribute, "key"), text(attribute, "value")));
        return attributes;
    }

    private Map<String, Integer> remaining(Set<String> statuses) {
        return parts(statuses)
                .flatMap(part -> linesOf(part).stream())
                .collect(Collectors.toMap(
                        ShopifyOrder::lineId,
                        item -> item.path("remainingQuantity").asInt(0),
                        Integer::sum));
    }

    private Stream<JsonNode> parts(Set<String> statuses) {
        return linesByPart.keySet().stream()
                .filter(part -> statuses.contains(text(part, "status"))
                        && !NOT_SHIPPED.contains(text(part.path("deliveryMethod"), "methodType")))
                .filter(part ->
                        settings.locations().isEmpty() || settings.locations().contains(locationOf(part)));
    }

    private List<JsonNode> linesOf(JsonNode part) {
        return requireNonNull(linesByPart.get(part));
    }

    static String locationOf(JsonNode part) {
        return text(part.at("/assignedLocation/location"), "id");
    }

    static String lineId(JsonNode item) {
        return GraphQl.idIn(text(item.path("lineItem"), "id"));
    }
}
