package dev.waybill.sandbox;

import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Shopify's Admin API. Its pages are short, so that every connection has more than one. */
public final class ShopifySandbox extends ShopSandbox {
    /** A fulfillment order. Locations from 90 are other fulfillment services'. */
    public static final class Part {
        public final String id;
        public int location = 1;
        public String status = "OPEN";
        public String request = "UNSUBMITTED";
        public String holdReason = "HIGH_RISK_OF_FRAUD";
        public String methodType = "SHIPPING";
        public String method;
        final String saleId;
        final Map<String, Integer> units;

        Part(String id, String saleId, Map<String, Integer> units) {
            this.id = id;
            this.saleId = saleId;
            this.units = units;
        }

        boolean isAtAService() {
            return location >= 90;
        }
    }

    private static final int PAGE = 100;

    public final Set<String> scopes = new CopyOnWriteArraySet<>(List.of(
            "write_orders", "write_fulfillments", "write_merchant_managed_fulfillment_orders", "write_shipping"));

    /** By order: its payment's status, where that is not the one that its sale implies. */
    public final Map<String, String> payments = new ConcurrentHashMap<>();

    /** By order: how much of its price of 100 is captured or authorised, where that is not all of it. */
    public final Map<String, Integer> covered = new ConcurrentHashMap<>();

    private final ShopifyFulfilling fulfilling = new ShopifyFulfilling(this);
    private final ShopifyShelves shelves = new ShopifyShelves(stock);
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

    /** The order's first fulfillment order, which has all the units that no other has. */
    public synchronized Part firstPart(String id) {
        return fulfilling.partsOf(id).get(0);
    }

    /** Gives some of the order's units, by SKU, a fulfillment order of their own. */
    public synchronized Part split(String id, Map<String, Integer> units) {
        return fulfilling.addPart(id, units);
    }

    public synchronized void cancelFulfillment(String id, int index) {
        fulfilling.cancel(sales.get(id).shipments.get(index));
    }

    /** @param aboutToSell units that are bought after Waybill has read the level, and before it sets it */
    public synchronized void commit(String sku, int units, int aboutToSell) {
        shelves.committed.put(sku, units);
        shelves.aboutToSell.put(sku, aboutToSell);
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
        return Reply.json(200, execute(body));
    }

    /** Answers a GraphQL request, also for a test that makes no HTTP call. */
    public synchronized JsonNode execute(JsonNode request) {
        String operation = request.path("operationName").asString();
        if (operation.equals("Place") && !scopes.contains("read_locations")) {
            return json("""
                    {'data': {'optional': {'assignedLocation': {'location': null}}}, 'errors': [{'message': 'Access denied',
                     'path': ['optional', 'assignedLocation', 'location', 'isFulfillmentService'], 'extensions': {'code': 'ACCESS_DENIED'}}]}""");
        }
        return Json.object().set("data", data(operation, request.path("variables")));
    }

    private JsonNode data(String operation, JsonNode given) {
        String id = tail(given.path("id"));
        int from = given.path("after").asInt(0);
        return switch (operation) {
            case "Changed" -> search(filter(given.path("q").asString()), from, PAGE);
            case "Latest" -> search(sale -> true, (int) Math.max(0, shown().count() - 10), 10);
            case "One" -> installation().set("order", shows(id) ? order(sales.get(id), from, given) : null);
            case "MoreLines" -> {
                ObjectNode data = Json.object();
                data.putObject("fulfillmentOrder").set("lineItems", fulfilling.lines(fulfilling.part(id), from, given));
                yield data;
            }
            case "Place" ->
                json("{'optional': {'assignedLocation': {'location': {'isFulfillmentService': %s}}}}"
                        .formatted(fulfilling.part(id).isAtAService()));
            case "Totals" -> totals(id);
            case "Locate" ->
                Json.object().set("fulfillmentOrder", locate(id)).set("other", locate(tail(given.path("other"))));
            case "Ship" -> fulfilling.create(given.path("fulfillment"));
            case "Track" -> done(() -> ShopifyFulfilling.track(shipment(id), given.path("tracking")));
            case "Cancel" -> done(() -> fulfilling.cancel(shipment(id)));
            case "Event" ->
                done(() -> shipment(tail(given.at("/event/fulfillmentId")))
                        .put("delivered", given.at("/event/status").asString().equals("DELIVERED")));
            case "Tag" -> done(() -> sales.get(id).notes.add(given.at("/tags/0").asString()));
            case "Item" -> shelves.items(given.path("q").asString().split("\"")[1]);
            case "Stock" -> shelves.set(given);
            case "Scopes" -> installation();
            case "Webhooks" ->
                json("{'carrierServices': {'nodes': []}}").set("webhookSubscriptions", page(webhooks, from, 15));
            case "Subscribe" -> done(() -> webhooks.add((ObjectNode) given));
            case "OfferRates" -> Json.object();
            default -> throw new AssertionError(operation);
        };
    }

    private static JsonNode done(Runnable change) {
        change.run();
        return json("{'result': {'userErrors': []}}");
    }

    static JsonNode refusal(String mutation, String message) {
        return json("{'%s': {'userErrors': [{'message': '%s'}]}}".formatted(mutation, message));
    }

    static ObjectNode page(List<? extends JsonNode> all, int from, int size) {
        ObjectNode page = Json.object();
        page.putObject("pageInfo").put("hasNextPage", from + size < all.size()).put("endCursor", "" + (from + size));
        all.stream().skip(from).limit(size).forEach(page.putArray("nodes")::add);
        return page;
    }

    private ObjectNode installation() {
        ObjectNode data = Json.object();
        ArrayNode granted = data.putObject("currentAppInstallation").putArray("accessScopes");
        scopes.forEach(scope -> granted.addObject().put("handle", scope));
        return data;
    }

    /** A fulfillment order outside the app's scopes is left out without a word. */
    private boolean isVisible(Part part) {
        return scopes.stream()
                .anyMatch(scope -> scope.matches(
                        part.isAtAService() ? "write_(third_party|assigned).*" : "write_merchant_managed.*"));
    }

    private JsonNode locate(String partId) {
        Part part = fulfilling.part(partId);
        return isVisible(part) ? Json.object().put("orderId", gid("Order", part.saleId)) : null;
    }

    private JsonNode search(Predicate<Sale> filter, int from, int size) {
        List<ObjectNode> found = shown().filter(filter)
                .sorted(Comparator.comparing(sale -> sale.updated))
                .map(this::listed)
                .toList();
        return Json.object().set("orders", page(found, from, size));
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

    private ObjectNode listed(Sale sale) {
        List<ObjectNode> parts = shownParts(sale).map(fulfilling::summary).toList();
        return summary(sale).set("fulfillmentOrders", page(parts, 0, 2));
    }

    private Stream<Part> shownParts(Sale sale) {
        return fulfilling.partsOf(sale.id).stream().filter(part -> !sale.trait.equals("unrouted") && isVisible(part));
    }

    private ObjectNode summary(Sale sale) {
        String payment = sale.trait.equals("refunded in full") ? "REFUNDED" : sale.paid ? "PAID" : "PENDING";
        ObjectNode order = Json.object()
                .put("id", gid("Order", sale.id))
                .put("updatedAt", sale.updated.toString())
                .put("cancelledAt", sale.cancelled ? "2026-12-21T00:00:00Z" : null)
                .put("displayFinancialStatus", payments.getOrDefault(sale.id, payment))
                .put("displayFulfillmentStatus", sale.held ? "ON_HOLD" : "UNFULFILLED");
        order.putObject("risk").put("recommendation", sale.trait.equals("fraud") ? "CANCEL" : "ACCEPT");
        return order;
    }

    private ObjectNode order(Sale sale, int from, JsonNode given) {
        ObjectNode order = summary(sale).setAll(json("""
                {'name': '%s', 'createdAt': '%s', 'test': %s, 'currencyCode': 'USD', 'note': 'Side door', 'refunds': [%s],
                 'shippingAddress': {'name': 'Bo Example', 'address1': '%s', 'city': 'Austin', 'countryCodeV2': 'US'}}""".formatted(
                sale.id,
                sale.created,
                sale.trait.equals("test"),
                sale.refunded.isEmpty() ? "" : "{'id': 'r', 'totalRefundedSet': {'shopMoney': {'amount': '8.5'}}}",
                sale.street)));
        sale.tags.forEach(order.withArray("tags")::add);
        sale.notes.forEach(order.withArray("tags")::add);
        sale.attributes.forEach((key, value) ->
                order.withArray("customAttributes").addObject().put("key", key).put("value", value));
        List<ObjectNode> parts =
                shownParts(sale).map(part -> fulfilling.describe(part, given)).toList();
        order.set("fulfillmentOrders", page(parts, from, 2));
        return order.set("fulfillments", fulfilling.fulfillments(sale));
    }

    static String gid(String type, Object id) {
        return "gid://shopify/" + type + "/" + id;
    }

    static String tail(JsonNode gid) {
        return gid.asString("").replaceAll(".*/", "");
    }

    /** The price is 100. Of an authorised order, 10 has been captured. */
    private ObjectNode totals(String id) {
        int sum = covered.getOrDefault(id, 100);
        int received = payments.getOrDefault(id, "PAID").matches("PAID|PARTIALLY_REFUNDED") ? sum : 10;
        return json("""
                {'optional': {'currentTotalPriceSet': {'shopMoney': {'amount': '100.0'}}, 'totalReceivedSet': {'shopMoney': {'amount': '%d.0'}},
                 'totalCapturableSet': {'shopMoney': {'amount': '%d.0'}}}}""".formatted(received, sum - received));
    }
}
