package dev.waybill.sandbox;

import static dev.waybill.sandbox.ShopSandbox.lineId;
import static dev.waybill.sandbox.ShopifySandbox.gid;
import static dev.waybill.sandbox.ShopifySandbox.page;
import static dev.waybill.sandbox.ShopifySandbox.refusal;
import static dev.waybill.sandbox.ShopifySandbox.tail;
import static java.util.stream.Collectors.joining;

import dev.waybill.sandbox.ShopSandbox.Product;
import dev.waybill.sandbox.ShopSandbox.Sale;
import dev.waybill.sandbox.ShopifySandbox.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Shopify's fulfillment orders and fulfillments. An order's first part has all the units that no other part has. */
final class ShopifyFulfilling {
    private final ShopifySandbox shop;
    private final Map<String, List<Part>> parts = new HashMap<>();
    private final Map<String, List<ObjectNode>> cancelled = new HashMap<>();

    ShopifyFulfilling(ShopifySandbox shop) {
        this.shop = shop;
    }

    List<Part> partsOf(String saleId) {
        return parts.computeIfAbsent(saleId, id -> new ArrayList<>(List.of(new Part(id, id, null))));
    }

    Part part(String id) {
        return partsOf(shop.sales.containsKey(id) ? id : saleIdIn(id)).stream()
                .filter(part -> part.id.equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static String saleIdIn(String partId) {
        return partId.substring(0, partId.length() - 5);
    }

    Part addPart(String saleId, Map<String, Integer> units) {
        Part part = new Part(saleId + "0000" + partsOf(saleId).size(), saleId, units);
        partsOf(saleId).add(part);
        return part;
    }

    /** By SKU. */
    private Map<String, Integer> totals(Part part) {
        if (part.units != null) {
            return part.units;
        }
        Sale sale = shop.sales.get(part.saleId);
        Map<String, Integer> rest = new LinkedHashMap<>(sale.lines);
        Stream.concat(
                        Stream.of(sale.refunded),
                        partsOf(sale.id).stream().skip(1).map(other -> other.units))
                .forEach(units ->
                        units.forEach((sku, count) -> rest.computeIfPresent(sku, (same, left) -> left - count)));
        return rest;
    }

    private int remaining(Part part, String sku) {
        int fulfilled = shop.sales.get(part.saleId).shipments.stream()
                .mapToInt(shipment -> (shipment.has("parts")
                                ? shipment.path("parts").path(part.id)
                                : part.units == null ? shipment.path("lines") : Json.object())
                        .path(lineId(sku))
                        .asInt(0))
                .sum();
        return Math.max(0, totals(part).get(sku) - fulfilled);
    }

    private String status(Part part) {
        if (totals(part).keySet().stream().allMatch(sku -> remaining(part, sku) == 0)) {
            return "CLOSED";
        }
        return shop.sales.get(part.saleId).held ? "ON_HOLD" : part.status;
    }

    ObjectNode summary(Part part) {
        ObjectNode json = Json.object().put("status", status(part)).put("requestStatus", part.request);
        json.putObject("assignedLocation").put("name", "Place " + part.location);
        return json;
    }

    ObjectNode describe(Part part, JsonNode given) {
        String status = status(part);
        ObjectNode json = Json.object()
                .put("id", gid("FulfillmentOrder", part.id))
                .put("status", status)
                .put("requestStatus", part.request);
        ArrayNode holds = json.putArray("fulfillmentHolds");
        ArrayNode actions = json.putArray("supportedActions");
        if (status.equals("ON_HOLD")) {
            holds.addObject().put("reason", part.holdReason);
        } else if (status.equals("OPEN") && part.request.equals("UNSUBMITTED")) {
            actions.addObject().put("action", part.isAtAService() ? "REQUEST_FULFILLMENT" : "CREATE_FULFILLMENT");
        }
        json.putObject("assignedLocation").putObject("location").put("id", gid("Location", part.location));
        json.putObject("deliveryMethod")
                .put("methodType", shop.sales.get(part.saleId).trait.equals("pickup") ? "PICK_UP" : part.methodType)
                .put("serviceCode", part.method == null ? "dyn:fedex:FEDEX_GROUND" : part.method)
                .put("presentedName", part.method);
        return json.set("lineItems", lines(part, 0, given));
    }

    ObjectNode lines(Part part, int from, JsonNode given) {
        return page(
                totals(part).keySet().stream()
                        .map(sku -> item(part, sku, given))
                        .toList(),
                from,
                2);
    }

    private ObjectNode item(Part part, String sku, JsonNode given) {
        Sale sale = shop.sales.get(part.saleId);
        Product product = shop.products.getOrDefault(sku, new Product(null, "", 0));
        ObjectNode item = Json.object()
                .put("id", gid("FulfillmentOrderLineItem", "9" + lineId(sku)))
                .put("sku", sku.replace("NO-SKU", ""))
                .put("totalQuantity", totals(part).get(sku))
                .put("remainingQuantity", remaining(part, sku))
                .put("requiresShipping", !sku.equals("E-BOOK"));
        item.putObject("weight").put("value", (double) product.ounces()).put("unit", "OUNCES");
        int ordered = sale.lines.get(sku);
        ObjectNode line = item.putObject("lineItem")
                .put("id", gid("LineItem", lineId(sku)))
                .put("name", "Thing")
                .put("vendor", product.vendor())
                .put("quantity", ordered)
                .put(
                        "currentQuantity",
                        ordered - sale.refunded.getOrDefault(sku, 0) - sale.returned.getOrDefault(sku, 0));
        if (given.path("productTags").asBoolean(false)) {
            line.putObject("product").putArray("tags").add(product.tag());
        }
        return item;
    }

    ArrayNode fulfillments(Sale sale) {
        ArrayNode all = Json.array();
        cancelledOf(sale.id).forEach(shipment -> all.add(fulfillment(shipment, "CANCELLED")));
        sale.shipments.forEach(shipment -> all.add(fulfillment(shipment, "SUCCESS")));
        return all;
    }

    private List<ObjectNode> cancelledOf(String saleId) {
        return cancelled.computeIfAbsent(saleId, any -> new ArrayList<>());
    }

    private static ObjectNode fulfillment(JsonNode shipment, String status) {
        ObjectNode json = Json.object()
                .put("id", gid("Fulfillment", shipment.path("id").asString()))
                .put("status", status)
                .put("deliveredAt", shipment.path("delivered").asBoolean(false) ? "2026-12-21T00:00:00Z" : null);
        json.putObject("location")
                .put("id", gid("Location", shipment.path("location").asInt(1)));
        ArrayNode infos = json.putArray("trackingInfo");
        for (String number : shipment.path("number").asString("").split(",", -1)) {
            if (!number.isEmpty()) {
                String url = shipment.path("urls").path(infos.size()).asString(null);
                infos.addObject()
                        .put("number", number)
                        .put("company", shipment.path("company").asString(null))
                        .put("url", url);
            }
        }
        return json;
    }

    JsonNode create(JsonNode input) {
        ObjectNode byPart = Json.object();
        Map<String, Integer> byLine = new HashMap<>();
        Part first = part(tail(input.at("/lineItemsByFulfillmentOrder/0/fulfillmentOrderId")));
        for (JsonNode asked : input.path("lineItemsByFulfillmentOrder")) {
            Part part = part(tail(asked.path("fulfillmentOrderId")));
            if (!List.of("OPEN", "IN_PROGRESS").contains(status(part))) {
                return refusal(
                        "fulfillmentCreate", "The fulfillment order has an unfulfillable status: " + status(part));
            } else if (part.location != first.location) {
                return refusal("fulfillmentCreate", "All fulfillment orders must be at one location.");
            }
            for (JsonNode units : asked.path("fulfillmentOrderLineItems")) {
                String line = tail(units.path("id")).substring(1);
                int quantity = units.path("quantity").intValue();
                if (totals(part).keySet().stream()
                        .noneMatch(sku -> lineId(sku).equals(line) && quantity <= remaining(part, sku))) {
                    return refusal("fulfillmentCreate", "Invalid fulfillment order line item quantity requested.");
                }
                byPart.withObject(part.id).put(line, quantity);
                byLine.merge(line, quantity, Integer::sum);
            }
        }
        Sale sale = shop.sales.get(first.saleId);
        String id =
                sale.id + "0" + (sale.shipments.size() + cancelledOf(sale.id).size());
        ObjectNode made = shop.ship(sale, "", byLine).put("id", id).put("location", first.location);
        track(made.set("parts", byPart), input.path("trackingInfo"));
        return StandIn.json("{'fulfillmentCreate': {'userErrors': [], 'fulfillment': {'id': '%s'}}}"
                .formatted(gid("Fulfillment", id)));
    }

    /** A fulfillment has one company, and an update replaces all of its tracking. */
    static void track(ObjectNode shipment, JsonNode tracking) {
        shipment.put(
                        "number",
                        tracking.path("number")
                                .asString(tracking.path("numbers")
                                        .valueStream()
                                        .map(JsonNode::asString)
                                        .collect(joining(","))))
                .put("company", tracking.path("company").asString(null))
                .set("urls", tracking.has("url") ? Json.array().add(tracking.path("url")) : tracking.get("urls"));
    }

    /** Its units are open again. */
    void cancel(ObjectNode shipment) {
        shop.sales.values().forEach(sale -> {
            if (sale.shipments.remove(shipment)) {
                cancelledOf(sale.id).add(shipment);
            }
        });
    }
}
