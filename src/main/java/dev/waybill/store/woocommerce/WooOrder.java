package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;
import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.order.Address;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.order.StoreFacts;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Snapshot;
import dev.waybill.storefront.Times;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One order, with what must be read beside it: its lines say neither what is virtual nor what has been refunded. */
public final class WooOrder {
    private static final Set<String> CANCELLED = Set.of("cancelled", "refunded", "trash");
    private static final Set<String> UNPAID = Set.of("pending", "failed", "checkout-draft");
    private static final Set<String> PICK_UP = Set.of("local_pickup", "legacy_local_pickup", "pickup_location");

    private final @Nullable JsonNode order;
    private final WooOrders settings;
    private final Map<String, Reply> extras = new HashMap<>();

    WooOrder(@Nullable JsonNode order, WooOrders settings) {
        this.order = order;
        this.settings = settings;
    }

    /** A product may have been deleted since. */
    public List<Call> extras() {
        if (order == null
                || CANCELLED.contains(status())
                || (UNPAID.contains(status())
                        && text(order, "date_paid_gmt").isEmpty()
                        && order.path("refunds").isEmpty())) {
            return List.of();
        }
        Stream<String> products = order.path("line_items")
                .valueStream()
                .filter(line -> line.path("product_id").asLong(0) != 0)
                .flatMap(line -> Stream.of(parentPath(line), productPath(line)));
        return Stream.of(
                        products.distinct().map(path -> Call.get(path).expecting(404)),
                        Stream.of(Call.get(refundsPath()))
                                .filter(any -> !order.path("refunds").isEmpty()),
                        Stream.of(Call.get(fulfillmentsPath())).filter(any -> settings.hasFulfillments()))
                .flatMap(calls -> calls)
                .toList();
    }

    public void add(Call call, Reply reply) {
        extras.put(call.path(), reply);
    }

    public Snapshot snapshot() {
        if (order == null) {
            return new Snapshot.Missing();
        } else if (CANCELLED.contains(status())) {
            return new Snapshot.Cancelled("Its status is " + status());
        }
        Instant createdAt = Stream.of("date_created_gmt", "date_paid_gmt", "date_modified_gmt")
                .flatMap(field -> Times.utc(text(order, field)).stream())
                .findFirst()
                .orElse(Instant.EPOCH);
        if (order.path("line_items")
                .valueStream()
                .anyMatch(line -> !line.path("quantity").canConvertToInt())) {
            return new Snapshot.Refused(
                    createdAt,
                    "A line's quantity is not a whole number. Correct it in the store, or ship the order by hand and resolve this");
        }
        boolean ready = status().equals("processing") || status().equals("completed");
        boolean paid = ready
                || (!UNPAID.contains(status()) && !text(order, "date_paid_gmt").isEmpty());
        JsonNode methods = order.path("shipping_lines");
        boolean pickUp = !methods.isEmpty()
                && methods.valueStream().allMatch(method -> PICK_UP.contains(text(method, "method_id")));
        List<Line> lines = pickUp
                ? List.of()
                : order.path("line_items").valueStream().map(this::line).toList();
        Map<String, Optional<BigDecimal>> refunds = new LinkedHashMap<>();
        order.path("refunds")
                .forEach(refund -> refunds.put(
                        text(refund, "id"), refund.path("total").asDecimalOpt().map(BigDecimal::abs)));
        return new Snapshot.Live(
                createdAt,
                new Order(
                        text(order, "number"),
                        paid,
                        null,
                        text(order, "currency"),
                        text(order.path("billing"), "email"),
                        address(),
                        new Shipping(text(methods.path(0), "method_title"), null),
                        lines,
                        text(order, "customer_note"),
                        null,
                        null,
                        Map.of(),
                        settings.facts().giftMessage(order)),
                fulfilled(lines),
                hold(ready, paid),
                refunds,
                false,
                false,
                refunded(),
                Map.of(),
                fulfillments().map(fulfillment -> text(fulfillment, "id")).collect(Collectors.toSet()),
                facts());
    }

    private StoreFacts facts() {
        Map<String, StoreFacts.Product> products = new HashMap<>();
        json().path("line_items")
                .forEach(line -> products.put(
                        text(line, "id"), settings.facts().product(extra(parentPath(line)), extra(productPath(line)))));
        return new StoreFacts(
                List.of(), products, settings.facts().giftMessageKeys().source());
    }

    /** Plugins add statuses of their own, and only the store knows what they mean. */
    private Snapshot.@Nullable Hold hold(boolean ready, boolean paid) {
        if (ready
                && settings.holdsCashOnDelivery()
                && text(json(), "payment_method").equals("cod")) {
            return new Snapshot.Hold("Held because it is not paid until it is delivered", null);
        }
        return paid && !ready
                ? new Snapshot.Hold("Held while its status in the store is " + Text.oneLine(status(), 50), null)
                : null;
    }

    private Line line(JsonNode line) {
        String id = text(line, "id");
        String sku = text(line, "sku");
        // A variation with no SKU shows its parent's, which would ship some other size or colour.
        boolean borrowed = line.path("variation_id").asLong(0) != 0 && sku.equals(text(extra(parentPath(line)), "sku"));

        Map<String, String> properties = new TreeMap<>();
        line.path("meta_data")
                .valueStream()
                .filter(entry -> !text(entry, "key").startsWith("_")
                        && entry.path("value").isValueNode())
                .forEach(entry -> properties.put(text(entry, "key"), text(entry, "value")));
        return new Line(
                id,
                borrowed ? "" : sku,
                text(line, "name"),
                line.path("quantity").intValue(),
                line.path("price").asDecimalOpt().orElse(null),
                extra(productPath(line)).path("virtual").asBoolean(false),
                properties);
    }

    private Map<String, Integer> refunded() {
        return extra(refundsPath())
                .valueStream()
                .flatMap(refund -> refund.path("line_items").valueStream())
                .collect(Collectors.toMap(
                        item -> meta(item, "_refunded_item_id").asString(""),
                        item -> Math.abs(item.path("quantity").asInt(0)),
                        Integer::sum));
    }

    private Stream<JsonNode> fulfillments() {
        return extra(fulfillmentsPath())
                .valueStream()
                .filter(fulfillment -> fulfillment.path("is_fulfilled").asBoolean(false));
    }

    private Map<String, Integer> fulfilled(List<Line> lines) {
        Map<String, Integer> fulfilled = new HashMap<>();
        if (status().equals("completed")) {
            lines.forEach(line -> fulfilled.put(line.id(), line.quantity()));
        } else {
            fulfillments()
                    .flatMap(fulfillment -> meta(fulfillment, "_items").valueStream())
                    .forEach(item -> fulfilled.merge(
                            text(item, "item_id"), item.path("qty").asInt(0), Integer::sum));
        }
        return fulfilled;
    }

    /** With no shipping address, WooCommerce ships to the billing one. */
    private Address address() {
        JsonNode billing = json().path("billing");
        JsonNode to = text(json().path("shipping"), "address_1").isEmpty() ? billing : json().path("shipping");
        return new Address(
                text(to, "first_name") + " " + text(to, "last_name"),
                text(to, "company"),
                text(to, "address_1"),
                text(to, "address_2"),
                text(to, "city"),
                text(to, "state"),
                text(to, "postcode"),
                text(to, "country"),
                text(text(to, "phone").isEmpty() ? billing : to, "phone"));
    }

    static JsonNode meta(JsonNode owner, String key) {
        return owner.path("meta_data")
                .valueStream()
                .filter(entry -> text(entry, "key").equals(key))
                .map(entry -> entry.path("value"))
                .findFirst()
                .orElse(Json.MAPPER.missingNode());
    }

    /** An answer that is not what was asked for must not pass for "no refunds" or "not virtual". */
    private JsonNode extra(String path) {
        Reply reply = extras.get(path);
        return reply == null || WooOrders.saysNoSuchThing(reply)
                ? Json.MAPPER.missingNode()
                : path.contains("/orders/") ? reply.list("") : reply.objectWith("id");
    }

    private static String parentPath(JsonNode line) {
        return WooCommerce.API + "/products/" + line.path("product_id").asLong(0);
    }

    private static String productPath(JsonNode line) {
        long variation = line.path("variation_id").asLong(0);
        return parentPath(line) + (variation == 0 ? "" : "/variations/" + variation);
    }

    private String refundsPath() {
        return WooCommerce.API + "/orders/" + json().path("id").asLong(0) + "/refunds?per_page=100";
    }

    private String fulfillmentsPath() {
        return WooCommerce.API + "/orders/" + json().path("id").asLong(0) + "/fulfillments";
    }

    private String status() {
        return text(json(), "status");
    }

    private JsonNode json() {
        return requireNonNull(order);
    }
}
