package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.outbox.Attempt;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.CatchUps;
import dev.waybill.storefront.Times;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Variable;

/**
 * Lists Shopify's orders, and starts the reading of one.
 *
 * @param locations whose fulfillment orders are Waybill's; empty for all
 */
public record ShopifyOrders(List<String> locations, boolean testOrders, boolean notifyCustomer) {
    public ShopifyOrder open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        return new ShopifyOrder(attempt.order().id(), this);
    }

    public Call locate(String fulfillmentOrderId) {
        return GraphQl.call("Locate", Map.of("id", GraphQl.gid("FulfillmentOrder", fulfillmentOrderId)));
    }

    public String located(Reply reply) {
        return GraphQl.idIn(text(reply.json().at("/data/fulfillmentOrder"), "orderId"));
    }

    public Call list(CatchUps.Window window) {
        Map<String, String> variables = new HashMap<>(Map.of("q", "updated_at:>'" + window.from() + "'"));
        if (!window.cursor().isEmpty()) {
            variables.put("after", window.cursor());
        }
        return GraphQl.call("Changed", variables);
    }

    public CatchUps.Changes changes(Reply reply) {
        Map<String, String> stamps = new LinkedHashMap<>();
        reply.list("/data/orders/nodes").forEach(order -> {
            // Times are whole seconds, so one that has only just changed may change again under the same time.
            boolean fresh = Times.utc(text(order, "updatedAt"))
                    .filter(reply.askedAt().minusSeconds(5)::isBefore)
                    .isPresent();
            stamps.put(
                    GraphQl.idIn(text(order, "id")), text(order, "updatedAt") + (fresh ? " " + reply.askedAt() : ""));
        });
        return new CatchUps.Changes(
                stamps, ShopifyOrder.nextPage(reply.json().at("/data/orders")).orElse(null));
    }

    /** A tag, because the order's one note may be the shopper's. */
    public Call tag(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return GraphQl.call(
                        "Tag",
                        Map.of(
                                "id",
                                GraphQl.gid("Order", bulletin.orderId()),
                                "tags",
                                List.of("waybill-" + bulletin.type().replaceAll("[._]", "-"))))
                .repeatable();
    }
}
