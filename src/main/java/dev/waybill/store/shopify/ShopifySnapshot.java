package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;
import static java.util.stream.Collectors.toSet;

import dev.waybill.order.Address;
import dev.waybill.order.Intake;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.outbox.Failure;
import dev.waybill.store.shopify.FulfillmentOrder.Stage;
import dev.waybill.storefront.Snapshot;
import dev.waybill.storefront.Times;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Puts an order that has been read into Waybill's terms. */
final class ShopifySnapshot {
    /** A background job makes the fulfillment orders after the order. */
    private static final Duration ROUTING_TIME = Duration.ofMinutes(15);

    /** Reasons for a hold that are about the goods. The rest, such as fraud or the address, are about the order. */
    private static final Set<String> HOLDS_OF_GOODS =
            Set.of("INVENTORY_OUT_OF_STOCK", "AWAITING_RETURN_ITEMS", "OTHER");

    private final JsonNode order;
    private final FulfillmentOrders parts;
    private final Payment payment;
    private final ShopifyOrders settings;
    private final List<FulfillmentOrder> held;
    private final boolean holdsAll;
    private final ShopifyLines lines;
    private final Set<String> fulfillments;

    ShopifySnapshot(
            JsonNode order,
            FulfillmentOrders parts,
            Payment payment,
            ShopifyOrders settings,
            Map<String, Shipping> knownMethods) {
        this.order = order;
        this.parts = parts;
        this.payment = payment;
        this.settings = settings;
        held = parts.ours(Stage.ON_HOLD).filter(FulfillmentOrder::needsShipping).toList();
        boolean restGoesOn = settings.partialHolds()
                && held.stream().allMatch(part -> HOLDS_OF_GOODS.containsAll(part.holdReasons()))
                && parts.ours(Stage.OPEN).anyMatch(FulfillmentOrder::needsShipping);
        holdsAll = !held.isEmpty() && !restGoesOn;
        lines = new ShopifyLines(
                parts, restGoesOn ? Set.of(Stage.SCHEDULED, Stage.ON_HOLD) : Set.of(Stage.SCHEDULED), knownMethods);
        fulfillments = Fulfillment.allOf(order).stream()
                .filter(Fulfillment::stands)
                .map(Fulfillment::id)
                .collect(toSet());
    }

    Snapshot asOf(Instant readAt) {
        Instant createdAt = Times.utc(text(order, "createdAt")).orElse(Instant.EPOCH);
        if (order.path("test").asBoolean(false) && !settings.testOrders()) {
            return new Snapshot.Ignored();
        } else if (order.hasNonNull("cancelledAt")) {
            return new Snapshot.Cancelled("Cancelled in the store");
        } else if (payment == Payment.REFUNDED && !mayBeAReturn()) {
            return new Snapshot.Cancelled("Refunded in full");
        } else if (parts.all().isEmpty()) {
            return withoutFulfillmentOrders(createdAt, readAt);
        }
        return parts.doubt()
                .or(this::unknownPayment)
                .<Snapshot>map(reason -> new Snapshot.Refused(createdAt, reason))
                .orElseGet(() -> live(createdAt));
    }

    private Snapshot live(Instant createdAt) {
        Snapshot.Hold hold =
                reasonToHold().map(reason -> new Snapshot.Hold(reason, null)).orElse(null);
        // The end of a hold or of a schedule is not known to move the order's updatedAt. A parcel may be waiting for
        // it.
        boolean awaitsMore = !held.isEmpty() || parts.ours(Stage.SCHEDULED).anyMatch(FulfillmentOrder::needsShipping);
        boolean paid = isPaid() || payment == Payment.REFUNDED;
        return new Snapshot.Live(
                createdAt,
                order(paid),
                Map.of(),
                hold,
                refunds(),
                hold != null || awaitsMore,
                awaitsMore,
                lines.refunded(),
                lines.needed(),
                fulfillments,
                ShopifyFacts.of(order, lines.samples(), settings.giftMessage()),
                payment.asPartPayment());
    }

    private boolean isPaid() {
        return payment == Payment.PAID || (payment == Payment.AUTHORISED && settings.shipAuthorised());
    }

    private Optional<String> unknownPayment() {
        return payment == Payment.UNKNOWN && lines.anyDue()
                ? Optional.of("Shopify gives it the payment status '" + text(order, "displayFinancialStatus")
                        + "', which Waybill does not know. Mark it as paid in Shopify, or ship it by hand")
                : Optional.empty();
    }

    private Map<String, Optional<BigDecimal>> refunds() {
        Map<String, Optional<BigDecimal>> refunds = new LinkedHashMap<>();
        order.path("refunds")
                .forEach(refund -> Payment.amount(refund, "totalRefundedSet")
                        .filter(amount -> amount.signum() > 0)
                        .ifPresent(amount -> refunds.put(text(refund, "id"), Optional.of(amount))));
        return refunds;
    }

    private Optional<String> reasonToHold() {
        if (holdsAll) {
            String reason = held.get(0).holdReasons().stream().findFirst().orElse("");
            return Optional.of(
                    "Held in Shopify: " + reason.toLowerCase(Locale.ROOT).replace('_', ' '));
        } else if (lines.anyDue() && payment == Payment.REFUNDED) {
            return Optional.of(Intake.Incoming.REFUNDED_YET_DUE);
        }
        return lines.anyDue() && settings.holdRisk().holds(order)
                ? Optional.of("Held because Shopify finds a risk of fraud")
                : Optional.empty();
    }

    /** Refunding what has shipped can give back all the money, and leave a free replacement to be sent. */
    private boolean mayBeAReturn() {
        return !fulfillments.isEmpty() && lines.anyRefunded();
    }

    private Snapshot withoutFulfillmentOrders(Instant createdAt, Instant readAt) {
        if (text(order, "displayFulfillmentStatus").equals("FULFILLED")) {
            return new Snapshot.Ignored();
        } else if ((isPaid() || payment.asPartPayment() != null)
                && createdAt.plus(ROUTING_TIME).isAfter(readAt)) {
            throw Failure.notYet(
                    "Shopify has not made its fulfillment orders yet",
                    Duration.between(createdAt, readAt).abs().dividedBy(2).plusMillis(500));
        }
        return isPaid()
                ? new Snapshot.Refused(
                        createdAt,
                        "Shopify shows no fulfillment orders for it. Check the app's scopes, or resolve this if another service ships it")
                : new Snapshot.Ignored();
    }

    private Order order(boolean paid) {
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
        Map<String, String> attributes = ShopifyFacts.attributesOf(order);
        return new Order(
                text(order, "name"),
                paid,
                null,
                text(order, "currencyCode"),
                text(order, "email"),
                address,
                parts.ours(Stage.OPEN, Stage.ON_HOLD, Stage.CLOSED)
                        .map(FulfillmentOrder::shipping)
                        .findFirst()
                        .orElse(Shipping.UNSTATED),
                lines.lines(),
                text(order, "note"),
                null,
                null,
                attributes,
                settings.giftMessage().find(key -> attributes.getOrDefault(key, "")));
    }
}
