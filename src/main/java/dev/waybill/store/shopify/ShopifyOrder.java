package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.json.Json;
import dev.waybill.order.Shipping;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Snapshot;
import dev.waybill.storefront.StoreShipments;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** One order, read a page at a time until all its fulfillment orders and their lines are in. */
public final class ShopifyOrder extends PagedRead {
    private final String gid;
    private final ShopifyOrders settings;
    private final Map<String, Shipping> knownMethods;
    private final Set<String> locationsAskedAbout = new HashSet<>();
    private FulfillmentOrders parts;
    private Payment payment = Payment.UNKNOWN;
    private Instant readAt = Instant.EPOCH;

    /** From the first page, so that the quantities of every later page have taken its fulfillments in. */
    private JsonNode order = Json.MAPPER.missingNode();

    /** @param knownMethods by line, as Waybill has the order so far */
    ShopifyOrder(String id, ShopifyOrders settings, Map<String, Shipping> knownMethods) {
        this.knownMethods = knownMethods;
        gid = GraphQl.gid("Order", id);
        this.settings = settings;
        parts = new FulfillmentOrders(settings.locations(), new Scopes(Set.of()));
        ask("One", variablesFor(gid), this::takeFirstPage);
    }

    private Map<String, ?> variablesFor(String id) {
        Map<String, Object> variables = new HashMap<>(Map.of("id", id));
        if (settings.productTags()) {
            variables.put("productTags", true);
        }
        return variables;
    }

    private void takeFirstPage(Reply reply) {
        order = reply.json().at("/data/order");
        if (order.isMissingNode()) {
            throw Failure.of(Failure.Kind.TRANSIENT, "Shopify's answer says nothing of the order");
        } else if (!isShown()) {
            return;
        }
        readAt = reply.askedAt();
        parts = new FulfillmentOrders(
                settings.locations(), Scopes.in(reply.json().at(Scopes.POINTER)));
        payment = Payment.of(text(order, "displayFinancialStatus"));
        if (settings.shipAuthorised() && payment.asPartPayment() != null) {
            ask("Totals", Map.of("id", gid), totals -> payment = payment.given(GraphQl.optionalIn(totals)));
        } else if (text(order, "displayFinancialStatus").equals("PARTIALLY_REFUNDED")) {
            ask("Totals", Map.of("id", gid), totals -> {
                JsonNode amounts = GraphQl.optionalIn(totals);
                payment = Payment.afterRefund(amounts);
                payment = payment != Payment.PAID && settings.shipAuthorised() ? payment.given(amounts) : payment;
            });
        }
        takePage(reply, variablesFor(gid));
    }

    private void takePage(Reply reply, Map<String, ?> variables) {
        // Units that move between two pages would be counted twice, or not at all.
        if (!text(reply.json().at("/data/order"), "updatedAt").equals(text(order, "updatedAt"))) {
            throw Failure.of(Failure.Kind.TRANSIENT, "The order changed while it was being read")
                    .withoutRedelivery();
        }
        reply.list("/data/order/fulfillmentOrders/nodes").forEach(this::takePart);
        after(reply.json().at("/data/order/fulfillmentOrders"), variables)
                .ifPresent(next -> ask("One", next, page -> takePage(page, next)));
    }

    private void takePart(JsonNode json) {
        FulfillmentOrder part = new FulfillmentOrder(json);
        parts.add(part);
        json.at("/lineItems/nodes").forEach(part::add);
        askForRest(
                json.path("lineItems"),
                "MoreLines",
                variablesFor(part.id()),
                "/data/fulfillmentOrder/lineItems",
                part::add);
        if (part.needsShipping() && parts.mayBeAServices(part) && locationsAskedAbout.add(part.location())) {
            ask("Place", Map.of("id", part.id()), reply -> {
                JsonNode isService = GraphQl.optionalIn(reply).at("/assignedLocation/location/isFulfillmentService");
                if (isService.isBoolean()) {
                    parts.noteLocation(part.location(), isService.booleanValue());
                }
            });
        }
    }

    public boolean isShown() {
        return order.isObject();
    }

    boolean hasFulfillmentOrders() {
        return !parts.all().isEmpty();
    }

    String name() {
        return text(order, "name");
    }

    public StoreShipments shipments() {
        if (!isShown()) {
            throw Failure.refused(
                    "Shopify does not show this order. One that is over 60 days old needs the scope read_all_orders");
        }
        return new ShopifyShipments(Fulfillment.allOf(order), parts, settings.notifyCustomer());
    }

    public Snapshot snapshot() {
        return isShown()
                ? new ShopifySnapshot(order, parts, payment, settings, knownMethods).asOf(readAt)
                : new Snapshot.Missing();
    }
}
