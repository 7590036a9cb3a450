package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;
import static dev.waybill.store.woocommerce.WooValues.flag;
import static dev.waybill.store.woocommerce.WooValues.meta;
import static dev.waybill.store.woocommerce.WooValues.plain;
import static dev.waybill.store.woocommerce.WooValues.whole;

import dev.waybill.json.Json;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.store.woocommerce.WooTracking.Way;
import dev.waybill.storefront.Snapshot;
import dev.waybill.storefront.Times;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One order, with what must be read beside it: its lines say neither what is virtual nor what has been refunded. */
public final class WooOrder {
    /** @param hasFulfillments the store has core Order Fulfillments, and Waybill uses them */
    record Settings(boolean hasFulfillments, boolean holdsCashOnDelivery, boolean shipsAuthorised, WooFacts facts) {}

    private static final Set<String> CANCELLED = Set.of("cancelled", "refunded", "trash");
    private static final Set<String> PICK_UP = Set.of("local_pickup", "legacy_local_pickup", "pickup_location");

    private final JsonNode order;
    private final Settings settings;
    private final @Nullable KnownOrder known;
    private final WooPayment payment;
    private final WooLines lines;
    private final Map<String, JsonNode> extras = new HashMap<>();

    /** @param order missing if the store does not have it */
    WooOrder(JsonNode order, Settings settings, @Nullable KnownOrder known) {
        this.order = order;
        this.settings = settings;
        this.known = known;
        payment = WooPayment.of(order);
        lines = new WooLines(order.path("line_items"), known);
    }

    public List<Call> extras() {
        if (order.isMissingNode() || CANCELLED.contains(status()) || (known == null && !isPaid())) {
            return List.of();
        }
        List<Call> calls = new ArrayList<>(lines.productCalls());
        if (!order.path("refunds").isEmpty()) {
            calls.add(refundsCall());
        }
        if (settings.hasFulfillments) {
            calls.add(fulfillmentsCall());
        }
        return calls;
    }

    /** An answer that is not what was asked for must not pass for "no refunds" or "not virtual". */
    public void add(Call call, Reply reply) {
        if (call.equals(fulfillmentsCall())) {
            Way.FULFILLMENTS.requireSwitchedOn(reply, text(order, "id"));
        }
        if (call.path().contains("/orders/")) {
            extras.put(call.path(), reply.list(""));
        } else if (!WooReplies.saysNoSuchThing(reply)) {
            lines.addProduct(call, reply.objectWith("id"));
        }
    }

    public Snapshot snapshot() {
        return toSnapshot(false);
    }

    /** @param readAgain at the next poll, whether or not the store lists it */
    Snapshot toSnapshot(boolean readAgain) {
        if (order.isMissingNode()) {
            return new Snapshot.Missing();
        } else if (CANCELLED.contains(status())) {
            return new Snapshot.Cancelled("Its status is " + status());
        }
        Instant createdAt = Stream.of("date_created_gmt", "date_paid_gmt", "date_modified_gmt")
                .flatMap(field -> Times.utc(text(order, field)).stream())
                .findFirst()
                .orElse(Instant.EPOCH);
        if (!hasWholeQuantities()) {
            return new Snapshot.Refused(
                    createdAt,
                    "A line's quantity is not a whole number. Correct it in the store, or ship the order by hand and resolve this");
        }
        Order details = known == null ? details() : known.keepSpelling(details());
        Map<String, Optional<BigDecimal>> refunds = new LinkedHashMap<>();
        order.path("refunds")
                .forEach(refund -> refunds.put(
                        text(refund, "id"), refund.path("total").asDecimalOpt().map(BigDecimal::abs)));
        return new Snapshot.Live(
                createdAt,
                details,
                fulfilled(details.lines()),
                hold(),
                refunds,
                readAgain,
                readAgain,
                sum(refundedItems(), item -> meta(item, "_refunded_item_id").asString(""), "quantity"),
                Map.of(),
                fulfillments().map(fulfillment -> text(fulfillment, "id")).collect(Collectors.toSet()),
                lines.facts(settings.facts),
                isPaid() && payment != WooPayment.PARTLY_PAID ? null : payment.part());
    }

    String status() {
        return text(order, "status");
    }

    /** The store wants it shipped. An authorised order stays on hold until then, and its gateway captures on completion. */
    boolean isReleased() {
        return status().equals("processing") || (payment == WooPayment.AUTHORISED && settings.shipsAuthorised);
    }

    private boolean isPaid() {
        return switch (payment) {
            case PAID -> true;
            case AUTHORISED, UNDER_REVIEW -> settings.shipsAuthorised;
            case PARTLY_PAID -> WooPayment.hasPaidDate(order);
            case UNPAID -> false;
        };
    }

    /** Plugins add statuses of their own, and only the store knows what they mean. */
    private Snapshot.@Nullable Hold hold() {
        if (isReleased() || status().equals("completed")) {
            return settings.holdsCashOnDelivery && text(order, "payment_method").equals("cod")
                    ? new Snapshot.Hold("Held because it is not paid until it is delivered", null)
                    : null;
        }
        String reason = payment == WooPayment.UNDER_REVIEW
                ? "Held while its payment gateway reviews it"
                : "Held while its status in the store is " + Text.oneLine(status(), 50);
        return isPaid() ? new Snapshot.Hold(reason, null) : null;
    }

    private Order details() {
        JsonNode methods = order.path("shipping_lines");
        boolean pickUp = !methods.isEmpty()
                && methods.valueStream().allMatch(method -> PICK_UP.contains(text(method, "method_id")));
        return new Order(
                plain(order, "number"),
                isPaid(),
                null,
                text(order, "currency"),
                plain(order.path("billing"), "email"),
                WooAddress.of(order),
                new Shipping(plain(methods.path(0), "method_title"), null),
                pickUp ? List.of() : lines.all(),
                plain(order, "customer_note"),
                null,
                null,
                Map.of(),
                settings.facts.giftMessage(order));
    }

    private Map<String, Integer> fulfilled(List<Line> all) {
        return status().equals("completed")
                ? all.stream().collect(Collectors.toMap(Line::id, Line::quantity))
                : sum(fulfilledItems(), item -> text(item, "item_id"), "qty");
    }

    private boolean hasWholeQuantities() {
        return Stream.concat(
                        Stream.concat(order.path("line_items").valueStream(), refundedItems())
                                .map(item -> item.path("quantity")),
                        fulfilledItems().map(item -> item.path("qty")))
                .allMatch(quantity -> whole(quantity).isPresent());
    }

    private static Map<String, Integer> sum(Stream<JsonNode> items, Function<JsonNode, String> lineId, String field) {
        return items.collect(Collectors.toMap(
                lineId, item -> Math.abs(whole(item.path(field)).orElseThrow()), Integer::sum));
    }

    private Stream<JsonNode> refundedItems() {
        return extra(refundsCall().path())
                .valueStream()
                .flatMap(refund -> refund.path("line_items").valueStream());
    }

    private Stream<JsonNode> fulfilledItems() {
        return fulfillments().flatMap(fulfillment -> meta(fulfillment, "_items").valueStream());
    }

    /** Drafts are listed too. */
    private Stream<JsonNode> fulfillments() {
        return extra(fulfillmentsCall().path())
                .valueStream()
                .filter(fulfillment -> flag(fulfillment.path("is_fulfilled"))
                        .orElseGet(() -> text(fulfillment, "status").equals("fulfilled")));
    }

    private JsonNode extra(String path) {
        return extras.getOrDefault(path, Json.MAPPER.missingNode());
    }

    private Call refundsCall() {
        return WooPages.list(WooOrders.path(text(order, "id")) + "/refunds?orderby=id");
    }

    private Call fulfillmentsCall() {
        return Way.FULFILLMENTS.list(text(order, "id"));
    }
}
