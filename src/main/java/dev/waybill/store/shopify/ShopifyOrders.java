package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;
import static java.util.stream.Collectors.joining;

import dev.waybill.order.Shipping;
import dev.waybill.order.Standing;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.CatchUps;
import dev.waybill.storefront.GiftMessageKeys;
import dev.waybill.storefront.Times;
import dev.waybill.text.Text;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/**
 * Lists Shopify's orders, and starts the reading of one.
 *
 * @param locations whose fulfillment orders are Waybill's; empty for all
 * @param productTags whether to ask for them, which takes a scope of its own
 * @param partialHolds whether the rest of an order ships while some of its goods are on hold
 * @param taken finds an order that Waybill has
 */
public record ShopifyOrders(
        List<String> locations,
        boolean testOrders,
        boolean notifyCustomer,
        RiskLimit holdRisk,
        boolean productTags,
        GiftMessageKeys giftMessage,
        boolean shipAuthorised,
        boolean partialHolds,
        Function<OrderRef, Optional<Standing>> taken) {
    /** How the tags that Waybill writes start. */
    static final String OWN_TAG = "waybill-";

    /** The least risk of fraud that holds an order. */
    public enum RiskLimit {
        HIGH(Set.of("CANCEL")),
        MEDIUM(Set.of("CANCEL", "INVESTIGATE")),
        NEVER(Set.of());

        @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
        private final Set<String> recommendations;

        RiskLimit(Set<String> recommendations) {
            this.recommendations = recommendations;
        }

        boolean holds(JsonNode order) {
            return recommendations.contains(text(order.path("risk"), "recommendation"));
        }
    }

    public ShopifyOrder open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Map<String, Shipping> methods = taken.apply(attempt.order())
                .map(Standing::placed)
                .map(ShopifyLines::methodsIn)
                .orElse(Map.of());
        return new ShopifyOrder(attempt.order().id(), this, methods);
    }

    /**
     * The ids of the fulfillment orders that a webhook names, such as {@code 12/34}. A move names two, and the app may
     * be shown only one of them.
     */
    static Optional<String> fulfillmentOrdersIn(JsonNode body) {
        String ids = Stream.of(
                        "fulfillment_order",
                        "original_fulfillment_order",
                        "moved_fulfillment_order",
                        "submitted_fulfillment_order",
                        "replacement_fulfillment_order")
                .flatMap(field -> body.findValues(field).stream())
                .map(named -> GraphQl.idIn(text(named, "id")))
                .filter(id -> id.matches("\\d+"))
                .distinct()
                .limit(2)
                .collect(joining("/"));
        return ids.isEmpty() ? Optional.empty() : Optional.of(ids);
    }

    public Call locate(String fulfillmentOrderIds) {
        return GraphQl.call(
                "Locate",
                Map.of(
                        "id",
                                GraphQl.gid(
                                        "FulfillmentOrder", fulfillmentOrderIds.split("/", 2)[0]),
                        "other", GraphQl.gid("FulfillmentOrder", GraphQl.idIn(fulfillmentOrderIds))));
    }

    public String located(Reply reply) {
        return reply.json().path("data").findValuesAsString("orderId").stream()
                .map(GraphQl::idIn)
                .findFirst()
                .orElse("");
    }

    public Call list(CatchUps.Window window) {
        Map<String, String> variables = new HashMap<>(Map.of("q", search(window)));
        if (!window.cursor().isEmpty()) {
            variables.put("after", window.cursor());
        }
        return GraphQl.call("Changed", variables);
    }

    private static String search(CatchUps.Window window) {
        List<String> ids = window.ids();
        if (ids != null) {
            return ids.stream().map(id -> "id:" + id.replaceAll("\\D", "")).collect(joining(" OR "));
        }
        String changed = "updated_at:>'" + window.from() + "'";
        return window.dueBefore() == null
                ? changed
                : changed + " updated_at:<'" + window.dueBefore() + "' status:open fulfillment_status:unfulfilled";
    }

    public CatchUps.Changes changes(Reply reply) {
        Map<String, String> stamps = new LinkedHashMap<>();
        reply.list("/data/orders/nodes").forEach(order -> {
            // Times are whole seconds, so one that has only just changed may change again under the same time.
            boolean fresh = Times.utc(text(order, "updatedAt"))
                    .filter(reply.askedAt().minusSeconds(5)::isBefore)
                    .isPresent();
            // A hold, a risk assessment and the end of an authorisation are not known to move the time.
            String alarms = (text(order, "displayFulfillmentStatus").equals("ON_HOLD") ? " held" : "")
                    + (holdRisk.holds(order) ? " risky" : "")
                    + (text(order, "displayFinancialStatus").matches("EXPIRED|VOIDED") ? " lapsed" : "")
                    + (order.hasNonNull("cancelledAt") ? " cancelled" : "");
            stamps.put(
                    GraphQl.idIn(text(order, "id")),
                    text(order, "updatedAt")
                            + alarms
                            + routingOf(order, reply.askedAt())
                            + (fresh ? " " + reply.askedAt() : ""));
        });
        return new CatchUps.Changes(
                stamps, PagedRead.cursorAfter(reply.json().at("/data/orders")).orElse(null));
    }

    /**
     * Nor is a move known to change the time, so the stamp takes in where the fulfillment orders are. The list shows only
     * the first few, so the stamp of an order that has more changes every hour.
     */
    private static String routingOf(JsonNode order, Instant now) {
        JsonNode parts = order.path("fulfillmentOrders");
        if (order.hasNonNull("cancelledAt")
                || text(order, "displayFulfillmentStatus").equals("FULFILLED")
                || parts.path("nodes").isEmpty()) {
            return "";
        }
        boolean hasMore = parts.at("/pageInfo/hasNextPage").asBoolean(false);
        return " " + Text.digest(parts.path("nodes").toString())
                + (hasMore ? " " + now.truncatedTo(ChronoUnit.HOURS) : "");
    }

    /** A tag, because the order's one note may be the shopper's. */
    public Call tag(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return GraphQl.call(
                        "Tag",
                        Map.of(
                                "id",
                                GraphQl.gid("Order", bulletin.orderId()),
                                "tags",
                                List.of(OWN_TAG + bulletin.noteTopic().replaceAll("[._]", "-"))))
                .repeatable();
    }
}
