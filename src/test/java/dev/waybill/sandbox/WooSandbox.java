package dev.waybill.sandbox;

import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * WooCommerce as 10.9 answers, with Order Fulfillments and the Shipment Tracking extension. It checks no quantities. A
 * sale's trait can be "transfer" or "authorised", which are on hold and unpaid, or "pickup".
 */
public final class WooSandbox extends ShopSandbox {
    private static final Pattern ORDER =
            Pattern.compile("(\\w+) /wp-json/wc(?:-shipment-tracking)?/v3/orders/(\\d+)/?([a-z-]*)/?(\\d*)");
    private static final String API = "/wp-json/wc/v3";
    private static final Set<String> AWAITING_MONEY = Set.of("transfer", "authorised");

    /** What a theme prints before each reply. PHP then cannot set a status, so each is a 200. */
    public volatile String noise = "";

    public volatile boolean hasFulfillments = true;

    /** The SKUs whose variations have been deleted. */
    public final Set<String> deletedVariations = ConcurrentHashMap.newKeySet();

    private final Map<String, Integer> noteIds = new HashMap<>();
    private int lastShipmentId = 1;

    public WooSandbox(Clock clock) {
        super(clock);
    }

    @Override
    public String signatureHeader() {
        return "X-WC-Webhook-Signature";
    }

    @Override
    public synchronized String webhookBody(String id) {
        return order(sales.get(id)).toString();
    }

    @Override
    public String creation(String id) {
        return "POST " + API + "/orders/" + id + "/fulfillments";
    }

    @Override
    Reply answer(Request request) {
        Reply reply = route(request);
        return noise.isEmpty() ? reply : Reply.of(200, "text/html", noise + reply.body());
    }

    private static Reply error(int status, String code) {
        return Reply.json(
                status, json("{'code': '%s', 'message': 'No.', 'data': {'status': %d}}".formatted(code, status)));
    }

    private Reply route(Request request) {
        if (!request.header("authorization").equals("Basic Y2tfMTpjc18x")) {
            return error(401, "woocommerce_rest_cannot_view");
        } else if (!hasFulfillments && request.path().contains("/fulfillments")) {
            return error(404, "rest_no_route");
        }
        Matcher order = ORDER.matcher(request.line());
        if (order.matches()) {
            return shows(order.group(2))
                    ? Reply.json(
                            200,
                            below(
                                    sales.get(order.group(2)),
                                    order.group(1) + " " + order.group(3),
                                    order.group(4),
                                    request.json()))
                    : error(404, "woocommerce_rest_shop_order_invalid_id");
        }
        String id = request.path().replaceAll(".*/", "");
        Map<String, String> query = request.parameters();
        return Reply.json(
                200,
                switch (request.line().replace(API, "").replaceAll("\\d+", "N")) {
                    case "GET /orders" -> list(query);
                    case "GET /products/N" -> parent(id);
                    case "GET /products/N/variations/N" ->
                        json("{'id': %s, 'sku': '', 'weight': '', 'virtual': %s}"
                                .formatted(id, id.equals(lineId("E-BOOK"))));
                    case "GET /products" -> page(search(query.get("sku")), query);
                    case "GET /settings/products/woocommerce_manage_stock" -> json("{'value': 'yes'}");
                    case "PUT /products/N/variations/N" -> {
                        stock.replaceAll((sku, units) -> lineId(sku).equals(id)
                                ? request.json().path("stock_quantity").intValue()
                                : units);
                        yield Json.object();
                    }
                    case "POST /products/batch" -> Json.object();
                    case "GET /webhooks" -> page(webhooks.stream(), query);
                    case "POST /webhooks" -> {
                        webhooks.add(((ObjectNode) request.json()).put("id", webhooks.size()));
                        yield Json.object();
                    }
                    case "PUT /webhooks/N" -> webhooks.get(Integer.parseInt(id)).setAll((ObjectNode) request.json());
                    default -> throw new AssertionError(request.line());
                });
    }

    /** It ignores case, and tries each part between commas as well as the whole. */
    private Stream<ObjectNode> search(String text) {
        return stock.keySet().stream()
                .filter(sku ->
                        sku.equalsIgnoreCase(text) || Stream.of(text.split(",")).anyMatch(sku::equalsIgnoreCase))
                .sorted()
                .map(sku -> json(
                        "{'id': %s, 'sku': '%s', 'type': 'variation', 'parent_id': %s, 'manage_stock': true, 'stock_quantity': %d}"
                                .formatted(lineId(sku), sku, parentId(sku), stock.get(sku))));
    }

    private static JsonNode page(Stream<? extends JsonNode> all, Map<String, String> query) {
        int size = Integer.parseInt(query.getOrDefault("per_page", "10"));
        return Json.array()
                .addAll(all.skip((Long.parseLong(query.getOrDefault("page", "1")) - 1) * size)
                        .limit(size)
                        .toList());
    }

    /** Each of the {@link #products} has a parent of its own, and all other SKUs share number 7. */
    private ObjectNode parent(String id) {
        ObjectNode parent = json(
                "{'id': %s, 'sku': 'PARENT', 'type': 'variable', 'virtual': false, 'weight': '', 'tags': [], 'brands': []}"
                        .formatted(id));
        products.forEach((sku, product) -> {
            if (parentId(sku).equals(id)) {
                parent.put("weight", Integer.toString(product.ounces()));
                parent.withArray("tags").addObject().put("name", product.tag());
                parent.withArray("brands")
                        .addObject()
                        .put("name", product.vendor().replace("&", "&amp;"));
            }
        });
        return parent;
    }

    private String parentId(String sku) {
        return products.containsKey(sku) ? "7" + lineId(sku) : "7";
    }

    /** A time with a zone does not parse here; the real store would shift it. */
    private JsonNode list(Map<String, String> query) {
        Instant after = LocalDateTime.parse(query.getOrDefault("modified_after", "2000-01-01T00:00:00"))
                .toInstant(ZoneOffset.UTC);
        Instant before = LocalDateTime.parse(query.getOrDefault("modified_before", "3000-01-01T00:00:00"))
                .toInstant(ZoneOffset.UTC);
        Set<String> ids =
                query.containsKey("include") ? Set.of(query.get("include").split(",")) : sales.keySet();
        String status = query.getOrDefault("status", "any");
        String product = query.get("product");
        return page(
                shown().filter(sale -> ids.contains(sale.id))
                        .filter(sale -> status.equals("any")
                                ? !sale.trashed
                                : Set.of(status.split(",")).contains(status(sale)))
                        .filter(sale -> product == null
                                || sale.lines.keySet().stream()
                                        .map(this::parentId)
                                        .anyMatch(product::equals))
                        .filter(sale -> sale.updated.isAfter(after) && sale.updated.isBefore(before))
                        .sorted(Comparator.comparing(sale -> sale.updated))
                        .map(this::order),
                query);
    }

    private int noteId(String note) {
        return noteIds.computeIfAbsent(note, any -> noteIds.size() + 1);
    }

    /** Notes and fulfillments come whole, whichever page is asked for. */
    private JsonNode below(Sale sale, String what, String id, JsonNode body) {
        return switch (what) {
            case "GET " -> order(sale);
            case "PUT " -> {
                sale.completed = body.path("status").asString().equals("completed");
                sale.updated = clock.instant().truncatedTo(ChronoUnit.SECONDS);
                yield order(sale);
            }
            case "GET refunds" ->
                Json.array()
                        .addAll(Stream.concat(sale.refunded.entrySet().stream(), sale.returned.entrySet().stream())
                                .map(line -> json(
                                        "{'line_items': [{'quantity': -%d, 'meta_data': [{'key': '_refunded_item_id', 'value': '%s'}]}]}"
                                                .formatted(line.getValue(), lineId(line.getKey()))))
                                .toList());
            case "GET notes" ->
                Json.array()
                        .addAll(sale.notes.stream()
                                .map(note ->
                                        Json.object().put("id", noteId(note)).put("note", note))
                                .toList());
            case "DELETE notes" -> {
                sale.notes.removeIf(note -> noteId(note) == Integer.parseInt(id));
                yield Json.object();
            }
            case "DELETE fulfillments", "DELETE shipment-trackings" -> {
                sale.shipments.remove(shipment(id));
                yield json("{'message': 'Deleted.'}");
            }
            case "POST notes" -> {
                sale.notes.add(body.path("note").asString());
                sale.shipments.forEach(shipment -> shipment.put(
                        "delivered",
                        sale.notes.stream()
                                .anyMatch(note ->
                                        note.endsWith(shipment.path("number").asString() + " was delivered"))));
                yield Json.object()
                        .put("id", noteId(body.path("note").asString()))
                        .put("note", body.path("note").asString());
            }
            case "GET fulfillments", "GET shipment-trackings" ->
                Json.array()
                        .addAll(sale.shipments.stream()
                                .map(WooSandbox::recorded)
                                .toList());
            case "POST fulfillments" ->
                recorded(ship(
                                sale,
                                meta(body, "_tracking_number").asString(""),
                                meta(body, "_items")
                                        .valueStream()
                                        .collect(Collectors.toMap(
                                                item -> ""
                                                        + item.path("item_id").longValue(),
                                                item -> item.path("qty").intValue())))
                        .put("id", "" + ++lastShipmentId)
                        .set("meta_data", body.path("meta_data")));
            case "PUT fulfillments" ->
                recorded(shipment(id)
                        .put("number", meta(body, "_tracking_number").asString(""))
                        .set("meta_data", body.path("meta_data")));
            case "POST shipment-trackings" ->
                recorded(ship(sale, body.path("tracking_number").asString(), Map.of())
                        .put("id", "" + ++lastShipmentId));
            default -> throw new AssertionError(what);
        };
    }

    private static JsonNode meta(JsonNode body, String key) {
        return body.path("meta_data")
                .valueStream()
                .filter(entry -> entry.path("key").asString().equals(key))
                .findFirst()
                .orElse(Json.object())
                .path("value");
    }

    private static ObjectNode recorded(JsonNode shipment) {
        String items = shipment.path("lines")
                .propertyStream()
                .map(line -> "{'item_id': %s, 'qty': %s}".formatted(line.getKey(), line.getValue()))
                .collect(joining(","));
        ObjectNode recorded = json(
                "{'id': %1$s, 'tracking_id': '%1$s', 'tracking_number': '%2$s', 'status': 'fulfilled', 'is_fulfilled': '1', 'meta_data': [{'key': '_tracking_number', 'value': '%2$s'}, {'key': '_items', 'value': [%3$s]}]}"
                        .formatted(
                                shipment.path("id").asString(),
                                shipment.path("number").asString(),
                                items));
        return shipment.has("meta_data") ? recorded.set("meta_data", shipment.path("meta_data")) : recorded;
    }

    private static String status(Sale sale) {
        if (sale.trashed) {
            return "trash";
        } else if (sale.trait.equals("partly paid")) {
            return "partially-paid";
        }
        return sale.cancelled
                ? "cancelled"
                : sale.completed
                        ? "completed"
                        : !sale.paid
                                ? "pending"
                                : sale.held || AWAITING_MONEY.contains(sale.trait) ? "on-hold" : "processing";
    }

    private ObjectNode order(Sale sale) {
        ObjectNode order = json("""
                {'id': %1$s, 'number': '%1$s', 'status': '%2$s', 'currency': 'USD', 'date_created_gmt': '%3$s', 'date_modified_gmt': '%4$s',
                 'date_paid_gmt': %5$s, 'payment_method': 'stripe', 'billing': {'email': 'cy@example.com'},
                 'shipping': {'first_name': 'Cy', 'last_name': 'Example', 'address_1': '%6$s', 'city': 'Portland', 'country': 'US'},
                 'shipping_lines': [{'method_id': '%7$s', 'method_title': 'Standard'}], 'refunds': [%8$s]}""".formatted(
                        sale.id,
                        status(sale),
                        sale.created.toString().replace("Z", ""),
                        sale.updated.toString().replace("Z", ""),
                        sale.held ? "'2026-01-01T00:00:00'" : null,
                        sale.street,
                        sale.trait.equals("pickup") ? "local_pickup" : "flat_rate",
                        sale.refunded.isEmpty() && sale.returned.isEmpty() ? "" : "{'id': 9, 'total': '-8.50'}"));
        ArrayNode lines = order.putArray("line_items");
        sale.lines.forEach((sku, quantity) -> lines.add(json(
                "{'id': %1$s, 'name': 'Thing', 'product_id': %4$s, 'variation_id': %1$s, 'quantity': %2$d, 'sku': '%3$s', 'price': 8.5}"
                        .formatted(lineId(sku), quantity, sku.equals("NO-SKU") ? "PARENT" : sku, parentId(sku)))));
        lines.valueStream()
                .filter(line -> deletedVariations.contains(line.path("sku").asString()))
                .forEach(line -> ((ObjectNode) line).put("variation_id", 0).put("sku", "PARENT"));
        order.withObject("shipping").put("address_1", sale.street.replace("&", "&amp;"));
        if (sale.trait.equals("transfer")) {
            order.put("payment_method", "bacs");
        } else if (sale.trait.equals("authorised")) {
            order.withArray("meta_data")
                    .addObject()
                    .put("key", "_stripe_charge_captured")
                    .put("value", "no");
        }
        sale.attributes.forEach((key, value) ->
                order.withArray("meta_data").addObject().put("key", key).put("value", value));
        return order;
    }
}
