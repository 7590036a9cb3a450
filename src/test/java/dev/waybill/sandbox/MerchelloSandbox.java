package dev.waybill.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Merchello's back office. Each invoice has one order, whose id is the invoice's with an o before it. */
public final class MerchelloSandbox extends ShopSandbox {
    private static final String API = "/umbraco/api/v1";
    private static final Reply NO_INVOICE = Reply.of(404, "text/plain", "Invoice not found");

    private static final int TOTAL = 50;

    private final AccessTokens tokens;
    private final ArrayNode refunds = Json.array();

    public MerchelloSandbox(Clock clock) {
        super(clock);
        tokens = new AccessTokens(clock);
    }

    @Override
    public String signatureHeader() {
        return "X-Merchello-Hmac-SHA256";
    }

    @Override
    public String webhookBody(String id) {
        return json("{'topic': 'invoice.paid', 'data': {'id': 'payment', 'invoiceId': '" + id
                        + "', 'paymentProviderAlias': 'stripe'}}")
                .toString();
    }

    @Override
    public String creation(String id) {
        return "POST " + API + "/orders/o" + id + "/shipments";
    }

    public synchronized int refunds() {
        return refunds.size();
    }

    @Override
    Reply answer(Request request) {
        if (request.line().equals("POST /umbraco/management/api/v1/security/back-office/token")
                && AccessTokens.CLIENT_SECRET.equals(request.form().get("client_secret"))) {
            return Reply.json(
                    200, Json.object().put("access_token", tokens.issue(299)).put("expires_in", 299));
        } else if (!tokens.accepts(request.bearer())) {
            return Reply.empty(401);
        }
        String id = request.path().replace(API, "").replaceAll("\\D", "");
        Sale sale = shows(id) ? sales.get(id) : null;
        JsonNode body = request.json();
        String sku = request.parameters().getOrDefault("query", "");
        return switch (request.line().replace(API, "").replaceAll("\\d+", "N")) {
            case "GET /orders" -> list(request);
            case "GET /orders/N", "GET /orders/N/fulfillment-summary" -> sale == null ? NO_INVOICE : ok(invoice(sale));
            case "GET /orders/N/edit" -> sale == null || sale.trashed ? NO_INVOICE : ok(invoice(sale));
            case "GET /orders/product-autocomplete" ->
                ok(Json.array()
                        .add(json("{'id': '1', 'sku': '" + sku + "-XL', 'isPhysicalProduct': false}"))
                        .add(json("{'id': '%s', 'productRootId': 'root', 'sku': '%s', 'isPhysicalProduct': %s}"
                                .formatted(lineId(sku), sku, !sku.equals("E-BOOK")))));
            case "POST /orders/oN/shipments" -> create(sale, body);
            case "PUT /shipments/N" ->
                ok(shipment(id).put("number", body.path("trackingNumber").asString()));
            case "PUT /shipments/N/status" ->
                move(shipment(id), body.path("newStatus").intValue());
            case "POST /orders/N/notes" ->
                ok(Json.object().put("added", sale.notes.add(body.path("text").asString())));
            case "GET /products/root/variants/N" ->
                ok(json(
                        "{'warehouseStock': [{'warehouseId': 'w', 'stock': 0, 'reservedStock': %d, 'reorderPoint': 2, 'reorderQuantity': null, 'trackStock': true}]}"
                                .formatted(reserved(id))));
            case "PUT /products/root/variants/N" -> {
                assertThat(body.at("/warehouseStock/0/reorderPoint").intValue()).isEqualTo(2);
                stock.replaceAll((sold, units) -> lineId(sold).equals(id)
                        ? body.at("/warehouseStock/0/stock").intValue() - reserved(id)
                        : units);
                yield ok(Json.object());
            }
            case "GET /webhooks" -> ok(Json.object().set("items", Json.array().addAll(webhooks)));
            case "POST /webhooks" ->
                ok(Json.object().put("id", "" + webhooks.size()).put("added", webhooks.add((ObjectNode) body)));
            case "POST /webhooks/N/regenerate-secret" -> ok(Json.object().put("secret", "secret-" + id));
            case "GET /invoices/N/payments" ->
                ok(Json.array()
                        .add(
                                json("{'id': '5', 'isPaymentSuccessful': true, 'paymentMethod': 'Visa 4242', 'refundableAmount': 50}")
                                        .put("amount", sale.paid ? TOTAL : 10)
                                        .set("refunds", refunds)));
            case "POST /payments/N/preview-refund" ->
                ok(
                        json(
                                "{'refundableAmount': 50, 'currencyCode': 'USD', 'supportsRefund': true, 'supportsPartialRefund': true}"));
            case "POST /payments/N/refund" ->
                ok(refunds.addObject()
                        .put("isPaymentSuccessful", true)
                        .put("amount", body.path("amount").decimalValue().negate())
                        .put("refundReason", body.path("reason").asString()));
            default -> throw new AssertionError(request.line());
        };
    }

    private Reply list(Request request) {
        boolean onlyPaid = request.parameters().containsValue("paid");
        List<ObjectNode> found = shown().filter(open -> !open.trashed && !open.cancelled && open.shipments.isEmpty())
                .filter(open -> !onlyPaid || paymentStatus(open) >= 30)
                .sorted(Comparator.comparing((Sale open) -> open.created).reversed())
                .map(open -> invoice(open)
                        .put(
                                "itemCount",
                                open.lines.values().stream()
                                        .mapToInt(units -> units)
                                        .sum()))
                .toList();
        return ok(Json.object().put("totalPages", 1).set("items", Json.array().addAll(found)));
    }

    /** Shipping through the API frees nothing, and 3 units shipped before any of these sales. */
    private int reserved(String variantId) {
        return 3
                + shown().filter(sale -> !sale.cancelled)
                        .flatMap(sale -> sale.lines.entrySet().stream())
                        .filter(line -> lineId(line.getKey()).equals(variantId))
                        .mapToInt(Map.Entry::getValue)
                        .sum();
    }

    /** Any refund gives 40, whatever has been paid. */
    private static int paymentStatus(Sale sale) {
        if (!sale.refunded.isEmpty()) {
            return 40;
        }
        return sale.paid ? 30 : sale.trait.equals("partly paid") ? 20 : 0;
    }

    /** A repeat is a duplicate for as long as any quantity remains. */
    private Reply create(Sale sale, JsonNode body) {
        boolean fits = sale.lines.entrySet().stream()
                .allMatch(line ->
                        body.path("lineItems").path(lineId(line.getKey())).asInt(0)
                                <= line.getValue() - fulfilled(sale, line.getKey()));
        return !fits
                ? Reply.empty(400)
                : ok(ship(
                                sale,
                                body.path("trackingNumber").asString(""),
                                body.path("lineItems")
                                        .propertyStream()
                                        .collect(Collectors.toMap(
                                                Map.Entry::getKey,
                                                line -> line.getValue().intValue())))
                        .put("status", 0));
    }

    private static Reply move(ObjectNode shipment, int status) {
        int step = status - shipment.path("status").intValue();
        return step == 0 || step == 10
                ? ok(shipment.put("status", status).put("delivered", status == 20))
                : Reply.empty(404);
    }

    /** The invoice and its fulfillment summary in one. */
    private static ObjectNode invoice(Sale sale) {
        ObjectNode invoice = json("""
                {'id': '%1$s', 'invoiceNumber': '%1$s', 'dateCreated': '%2$s', 'currencyCode': 'USD', 'total': %8$d, 'paymentStatus': %3$d, 'isCancelled': %4$s,
                 'shippingAddress': {'name': 'Ada Example', 'addressOne': '%5$s', 'townCity': 'Portland', 'countryCode': 'US'},
                 'orders': [{'id': 'o%1$s', 'orderId': 'o%1$s', 'status': %6$d, 'deliveryMethod': 'Standard', 'fulfilmentProviderKey': %7$s, 'shipments': [],
                   'warehouseId': 'w', 'lineItems': []}]}""".formatted(
                        sale.id,
                        sale.created.toString().replace("Z", ""),
                        paymentStatus(sale),
                        sale.cancelled,
                        sale.street,
                        sale.held ? 80 : 20,
                        sale.trait.equals("own provider") ? "'shipbob'" : null,
                        TOTAL));
        sale.lines.forEach((sku, quantity) -> invoice.withArray("/orders/0/lineItems")
                .add(json(
                        "{'id': '%s', 'sku': '%s', 'name': 'Thing', 'quantity': %3$d, 'orderedQuantity': %3$d, 'remainingQuantity': %4$d, 'amount': 8.50, 'lineItemType': '%5$s'}"
                                .formatted(
                                        lineId(sku),
                                        sku.replace("NO-SKU", ""),
                                        quantity,
                                        quantity - fulfilled(sale, sku),
                                        sku.startsWith("CUSTOM-") ? "Custom" : "Product"))));
        sale.shipments.forEach(shipment -> invoice.withArray("/orders/0/shipments")
                .add(shipment.deepCopy()
                        .put("trackingNumber", shipment.path("number").asString())));
        ArrayNode notes = invoice.putArray("notes");
        sale.notes.forEach(note -> notes.addObject().put("text", note));
        return invoice;
    }

    private static Reply ok(JsonNode body) {
        return Reply.json(200, body);
    }
}
