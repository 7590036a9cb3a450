package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * What {@code waybill check} does. Scopes alone prove little: Shopify grants access to addresses apart from them, and
 * leaves out the fulfillment orders that they do not cover without a word. So it reads an order too.
 */
record ShopifyCheck(ShopifyOrders orders, boolean stock, boolean rates, Function<Call, Reply> api) {
    private static final String MERCHANTS = "write_merchant_managed_fulfillment_orders";

    String run() {
        Scopes scopes = Scopes.in(api.apply(GraphQl.call("Scopes", Map.of())).list(Scopes.POINTER));
        List<String> missing = missingFrom(scopes);
        if (!missing.isEmpty()) {
            throw Failure.of(Failure.Kind.CREDENTIALS, "The app lacks the scopes " + String.join(", ", missing));
        }
        return "the app has every scope it needs, " + readAnOrder()
                + (scopes.hasAny("read_all_orders")
                        ? ""
                        : ". Without read_all_orders, orders are hidden after 60 days");
    }

    private List<String> missingFrom(Scopes scopes) {
        List<String> needed = new ArrayList<>(List.of("write_orders", "write_fulfillments"));
        boolean shipsForAService = scopes.hasAny("write_assigned_fulfillment_orders")
                || (scopes.hasAny("write_third_party_fulfillment_orders")
                        && !orders.locations().isEmpty());
        if (!shipsForAService) {
            needed.add(MERCHANTS);
        }
        if (stock) {
            needed.add("write_inventory");
        } else if (!scopes.hasAny("read_inventory", "read_markets_home")) {
            needed.add("read_locations");
        }
        if (orders.productTags()) {
            needed.add("read_products");
        }
        if (rates) {
            needed.add("write_shipping");
        }
        return needed.stream().filter(scope -> !scopes.hasAny(scope)).toList();
    }

    private String readAnOrder() {
        JsonNode latest = api.apply(GraphQl.call("Latest", Map.of())).list("/data/orders/nodes");
        for (JsonNode listed : latest) {
            ShopifyOrder order = new ShopifyOrder(GraphQl.idIn(text(listed, "id")), orders, Map.of());
            while (order.hasMore()) {
                order.add(api.apply(order.next()));
            }
            if (order.hasFulfillmentOrders()) {
                return "and has read order " + order.name();
            }
        }
        if (latest.isEmpty()) {
            return "but the shop has no order yet to try them on";
        }
        throw Failure.of(
                Failure.Kind.CREDENTIALS,
                "Shopify shows the app no fulfillment order of the shop's latest orders. Those at the shop's own"
                        + " locations need the scope " + MERCHANTS + ", and those of other services are not Waybill's");
    }
}
