package dev.waybill.sandbox;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Shopify's Admin API. Each order has one fulfillment order, whose lines come two to a page. */
public final class ShopifySandbox extends ShopSandbox {
    private static final int PAGE = 100;

    private final AccessTokens tokens;
    private boolean throttling;

    public ShopifySandbox(Clock clock) {
        super(clock);
        tokens = new AccessTokens(clock);
    }

    @Override
    public String signatureHeader() {
        return "X-Shopify-Hmac-Sha256";
    }

    @Override
    public String webhookBody(String id) {
        return "{\"id\": " + id + ", \"financial_status\": \"voided\"}";
    }

    @Override
    public String creation(String id) {
        return "\"fulfillmentOrderId\":\"gid://shopify/FulfillmentOrder/" + id;
    }

    public synchronized void throttleOnce() {
        throttling = true;
    }

    @Override
    Reply answer(Request request) {
        JsonNode body = request.json();
        if (request.line().equals("POST /admin/oauth/access_token")
                && body.path("client_secret").asString("").equals(SECRET)) {
            return Reply.json(
                    200, Json.object().put("access_token", tokens.issue(86_399)).put("expires_in", 86_399));
        } else if (!request.line().equals("POST /admin/api/2026-07/graphql.json")
                || !tokens.accepts(request.header("x-shopify-access-token"))) {
            return Reply.empty(401);
        } else if (throttling) {
            throttling = false;
            return Reply.json(
                    200,
                    json(
                            "{'errors': [{'message': 'Throttled', 'extensions': {'code': 'THROTTLED'}}], 'extensions': {'cost': {'requestedQueryCost': 500, 'throttleStatus': {'currentlyAvailable': 450, 'restoreRate': 100}}}}"));
        }
        return Reply.json(
                200, Json.object().set("data", data(body.path("operationName").asString(), body.path("variables"))));
    }

    private JsonNode data(String operation, JsonNode given) {
        String id = tail(given.path("id"));
        return switch (operation) {
            case "Changed" ->
                search(given.path("q").asString(), given.path("after").asInt(0));
            case "One" -> Json.object().set("order", shows(id) ? order(sales.get(id), given) : null);
            case "MoreLines" ->
                Json.object()
                        .set(
                                "fulfillmentOrder",
                                part(sales.get(id), given.path("after").asInt(), given));
            case "Locate" -> json("{'fulfillmentOrder': {'orderId': 'gid://shopify/Order/" + id + "'}}");
            case "Ship" -> fulfil(given.path("fulfillment"));
            case "Track" ->
                shipment(id)
                        .put(
                                "number",
                                given.at("/tracking/number")
                                        .asString(given.at("/tracking/numbers")
                                                .valueStream()
                                                .map(JsonNode::asString)
                                                .collect(joining(","))));
            case "Event" ->
                shipment(tail(given.at("/event/fulfillmentId")))
                        .put("delivered", given.at("/event/status").asString().equals("DELIVERED"));
            case "Tag" ->
                Json.object()
                        .put(
                                "added",
                                sales.get(id).notes.add(given.at("/tags/0").asString()));
            case "Item" -> items(given.path("q").asString().split("\"")[1]);
            case "Stock" -> {
                JsonNode wanted = given.at("/input/quantities/0");
                assertThat(wanted.has("changeFromQuantity") && given.has("key")).isTrue();
                yield Json.object()
                        .put(
                                "was",
                                stock.put(
                                        tail(wanted.path("inventoryItemId")),
                                        wanted.path("quantity").intValue()));
            }
            case "Scopes" ->
                json(
                        "{'currentAppInstallation': {'accessScopes': [{'handle': 'write_orders'}, {'handle': 'write_fulfillments'}, {'handle': 'write_assigned_fulfillment_orders'}, {'handle': 'write_shipping'}]}}");
            case "Webhooks" ->
                json("{'carrierServices': {'nodes': []}}")
                        .set(
                                "webhookSubscriptions",
                                Json.object().set("nodes", Json.array().addAll(webhooks)));
            case "Subscribe" -> Json.object().put("added", webhooks.add((ObjectNode) given));
            case "OfferRates" -> Json.object();
            default -> throw new AssertionError(operation);
        };
    }

    private JsonNode search(String query, int from) {
        List<Sale> found = shown().filter(filter(query))
                .sorted(Comparator.comparing(sale -> sale.updated))
                .toList();
        return json("{'orders': {'pageInfo': {'hasNextPage': %s, 'endCursor': '%d'}, 'nodes': [%s]}}"
                .formatted(
                        from + PAGE < found.size(),
                        from + PAGE,
                        found.stream()
                                .skip(from)
                                .limit(PAGE)
                                .map(sale ->
                                        "{'id': 'gid://shopify/Order/%s', 'updatedAt': '%s', 'cancelledAt': %s, 'displayFulfillmentStatus': '%s', 'risk': %s}"
                                                .formatted(
                                                        sale.id,
                                                        sale.updated,
                                                        cancelledAt(sale),
                                                        sale.held ? "ON_HOLD" : "UNFULFILLED",
                                                        risk(sale)))
                                .collect(joining(","))));
    }

    /** Shopify's search syntax: every term must hold, in any one of the parts that OR joins. */
    private static Predicate<Sale> filter(String query) {
        return Arrays.stream(query.split(" OR "))
                .map(part -> Arrays.stream(part.split(" "))
                        .map(ShopifySandbox::term)
                        .reduce(Predicate::and)
                        .orElseThrow())
                .reduce(Predicate::or)
                .orElseThrow();
    }

    private static Predicate<Sale> term(String term) {
        if (term.startsWith("updated_at:")) {
            Instant time = Instant.parse(term.replaceAll(".*'(.*)'", "$1"));
            return sale -> term.contains(">") ? sale.updated.isAfter(time) : sale.updated.isBefore(time);
        }
        return switch (term.replaceAll("\\d+", "N")) {
            case "id:N" -> sale -> term.equals("id:" + sale.id);
            case "status:open" -> sale -> !sale.cancelled;
            case "fulfillment_status:unfulfilled" ->
                sale -> sale.lines.keySet().stream().anyMatch(sku -> fulfilled(sale, sku) < sale.lines.get(sku));
            default -> throw new AssertionError(term);
        };
    }

    private static String cancelledAt(Sale sale) {
        return sale.cancelled ? "'2026-12-21T00:00:00Z'" : null;
    }

    private static JsonNode risk(Sale sale) {
        return Json.object().put("recommendation", sale.trait.equals("fraud") ? "CANCEL" : "ACCEPT");
    }

    private JsonNode items(String sku) {
        String item =
                "{'id': 'gid://shopify/InventoryItem/%1$s', 'sku': '%1$s', 'tracked': true, 'inventoryLevels': {'nodes': [{'location': {'id': 'gid://shopify/Location/1'}, 'quantities': [{'quantity': %2$d}]}]}}";
        return json("{'inventoryItems': {'nodes': [%s]}}"
                .formatted(stock.containsKey(sku) ? item.formatted(sku, stock.get(sku)) : ""));
    }

    private JsonNode fulfil(JsonNode input) {
        JsonNode part = input.at("/lineItemsByFulfillmentOrder/0");
        Sale sale = sales.get(tail(part.path("fulfillmentOrderId")));
        if (sale.held) {
            return json(
                    "{'fulfillmentCreate': {'fulfillment': null, 'userErrors': [{'message': 'The fulfillment order is on hold.'}]}}");
        }
        Map<String, Integer> units = part.path("fulfillmentOrderLineItems")
                .valueStream()
                .collect(Collectors.toMap(
                        line -> line.path("id").asString().replace("gid://shopify/FulfillmentOrderLineItem/9", ""),
                        line -> line.path("quantity").intValue()));
        return json("{'fulfillmentCreate': {'userErrors': [], 'fulfillment': {'id': 'gid://shopify/Fulfillment/%s'}}}"
                .formatted(ship(sale, input.at("/trackingInfo/number").asString(""), units)
                        .path("id")
                        .asString()));
    }

    private ObjectNode order(Sale sale, JsonNode given) {
        ObjectNode order = json("""
                {'name': '%s', 'createdAt': '%s', 'cancelledAt': %s, 'test': %s, 'displayFinancialStatus': '%s', 'currencyCode': 'USD', 'note': 'Side door',
                 'shippingAddress': {'name': 'Bo Example', 'address1': '%s', 'city': 'Austin', 'countryCodeV2': 'US'}, 'fulfillments': [],
                 'refunds': [%s], 'fulfillmentOrders': {'pageInfo': {'hasNextPage': false}, 'nodes': []}}""".formatted(
                sale.id,
                sale.created,
                cancelledAt(sale),
                sale.trait.equals("test"),
                sale.trait.equals("refunded in full") ? "REFUNDED" : sale.paid ? "PAID" : "PENDING",
                sale.street,
                sale.refunded.isEmpty() ? "" : "{'id': 'r', 'totalRefundedSet': {'shopMoney': {'amount': '8.5'}}}"));
        order.set("risk", risk(sale));
        sale.tags.forEach(order.withArray("tags")::add);
        sale.notes.forEach(order.withArray("tags")::add);
        sale.attributes.forEach((key, value) ->
                order.withArray("customAttributes").addObject().put("key", key).put("value", value));
        if (!sale.trait.equals("unrouted")) {
            order.withArray("/fulfillmentOrders/nodes").add(part(sale, 0, given));
        }
        sale.shipments.forEach(shipment -> order.withArray("fulfillments")
                .add(json(
                        "{'id': 'gid://shopify/Fulfillment/%s', 'status': 'SUCCESS', 'deliveredAt': %s, 'location': {'id': 'L'}, 'trackingInfo': [%s]}"
                                .formatted(
                                        shipment.path("id").asString(),
                                        shipment.path("delivered").asBoolean(false) ? "'2026-12-21T00:00:00Z'" : null,
                                        Arrays.stream(shipment.path("number")
                                                        .asString()
                                                        .split(","))
                                                .map(number -> "{'number': '" + number + "'}")
                                                .collect(joining(","))))));
        return order;
    }

    private ObjectNode part(Sale sale, int from, JsonNode given) {
        String lines = sale.lines.entrySet().stream()
                .skip(from)
                .limit(2)
                .map(line -> {
                    String sku = line.getKey();
                    int current = line.getValue() - sale.refunded.getOrDefault(sku, 0);
                    return "{'id': 'gid://shopify/FulfillmentOrderLineItem/9%1$s', 'sku': '%2$s', 'remainingQuantity': %3$d, 'requiresShipping': %4$s, 'lineItem': {'id': 'gid://shopify/LineItem/%1$s', 'name': 'Thing', 'quantity': %6$d, 'currentQuantity': %5$d}}"
                            .formatted(
                                    lineId(sku),
                                    sku.replace("NO-SKU", ""),
                                    Math.max(0, current - fulfilled(sale, sku)),
                                    !sku.equals("E-BOOK"),
                                    current - sale.returned.getOrDefault(sku, 0),
                                    line.getValue());
                })
                .collect(joining(","));
        ObjectNode part = json("""
                {'id': 'gid://shopify/FulfillmentOrder/%s', 'status': '%s', 'fulfillmentHolds': [{'reason': 'HIGH_RISK_OF_FRAUD'}], 'assignedLocation': {'location': {'id': 'L'}},
                 'deliveryMethod': {'methodType': '%s', 'serviceCode': 'dyn:fedex:FEDEX_GROUND'}, 'lineItems': {'pageInfo': {'hasNextPage': %s, 'endCursor': '%d'}, 'nodes': [%s]}}""".formatted(
                        sale.id,
                        sale.held ? "ON_HOLD" : "OPEN",
                        sale.trait.equals("pickup") ? "PICK_UP" : "SHIPPING",
                        from + 2 < sale.lines.size(),
                        from + 2,
                        lines));
        part.at("/lineItems/nodes").forEach(item -> describe((ObjectNode) item, given));
        return part;
    }

    private void describe(ObjectNode item, JsonNode given) {
        Product product = products.getOrDefault(item.path("sku").asString(), new Product(null, "", 0));
        item.putObject("weight").put("value", (double) product.ounces()).put("unit", "OUNCES");
        ObjectNode line = item.withObject("lineItem").put("vendor", product.vendor());
        if (given.path("productTags").asBoolean(false)) {
            line.putObject("product").putArray("tags").add(product.tag());
        }
    }

    private static String tail(JsonNode gid) {
        return gid.asString("").replaceAll(".*/", "");
    }
}
