package dev.waybill.sandbox;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** 3PLGuys' one-call order, its shipments and its stock. A repeated order is not told which shipment it made. */
public final class ThreePlGuysSandbox extends StandIn {
    public static final String KEY = "3pl_sandbox";

    private static final Pattern SHIPMENT =
            Pattern.compile("GET /v0/shipments/(\\d+)|POST /v0/shipments/pnp/(\\d+)/cancel");

    private final Set<Long> orderIds = new HashSet<>();
    private final Set<String> lost = new HashSet<>();
    private final List<ObjectNode> shipments = new ArrayList<>();
    private final List<ObjectNode> products = new ArrayList<>();

    public ThreePlGuysSandbox(Clock clock) {
        super(clock);
    }

    public synchronized void move(String id, String status) {
        shipments.get(Integer.parseInt(id)).put("status", status);
    }

    public synchronized void lose(String id) {
        lost.add(id);
    }

    public synchronized List<String> statuses(String orderNumber) {
        return shipments.stream()
                .filter(shipment -> shipment.path("notes").asString().startsWith("Order " + orderNumber))
                .map(shipment -> shipment.path("status").asString())
                .toList();
    }

    public synchronized void stock(String sku, int quantity) {
        ObjectNode product = Json.object()
                .put("id", "p" + products.size())
                .put("sku", sku)
                .put("quantity", quantity)
                .put("archived", false);
        product.putArray("warehouses")
                .addObject()
                .put("id", "1")
                .put("name", "Paramount")
                .put("quantity", quantity);
        products.add(product);
    }

    @Override
    Reply answer(Request request) {
        if (!request.bearer().equals(KEY)) {
            return error(401, "invalid_token");
        }
        Matcher one = SHIPMENT.matcher(request.line());
        if (one.matches()) {
            ObjectNode shipment = shipments.get(Integer.parseInt(requireNonNullElse(one.group(1), one.group(2))));
            if (lost.contains(shipment.path("id").asString())) {
                return error(404, "Shipment not found");
            } else if (one.group(2) != null) {
                if (!shipment.path("status").asString().equals("pending")) {
                    return error(400, "Only a pending shipment can be cancelled");
                }
                shipment.put("status", "pending_cancel");
            }
            return Reply.json(200, shipment);
        }
        return switch (request.line()) {
            case "POST /v0/shopify/orders" -> create(request.json());
            case "GET /v0/shipments" -> page(shipments, request);
            case "GET /v0/inventory/products/breakdown" -> page(products, request);
            default -> error(404, "Not found");
        };
    }

    private Reply create(JsonNode order) {
        if (!order.path("id").isIntegralNumber()
                || !order.at("/shipping_address/address1").isString()
                || !order.at("/line_items/0/sku").isString()) {
            return error(400, "Validation failed");
        }
        if (!orderIds.add(order.path("id").longValue())) {
            return Reply.json(200, Json.object().put("duplicate", true));
        }
        String id = Integer.toString(shipments.size());
        shipments.add(Json.object()
                .put("id", id)
                .put("status", "pending")
                .put("type", "outbound-pickpack")
                .put("notes", order.path("note").asString()));
        return Reply.json(200, Json.object().put("shipmentId", id));
    }

    private static Reply page(List<ObjectNode> all, Request request) {
        int take = Integer.parseInt(request.parameters().getOrDefault("take", "10"));
        int skip = Integer.parseInt(request.parameters().getOrDefault("skip", "0"));
        return take > 50
                ? error(400, "take is at most 50")
                : Reply.json(
                        200,
                        Json.array().addAll(all.stream().skip(skip).limit(take).toList()));
    }

    private static Reply error(int status, String error) {
        return Reply.json(status, Json.object().put("error", error));
    }
}
