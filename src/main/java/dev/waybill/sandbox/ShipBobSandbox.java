package dev.waybill.sandbox;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * ShipBob's order API, version 2026-01, with the awkward habits its integrators report, and a warehouse behind it that
 * moves only when told to.
 *
 * <p>Warehouse actions take ShipBob's ids and return once their webhook, if they have one, has been answered.
 */
public final class ShipBobSandbox implements AutoCloseable {
    public static final String TOKEN = "shipbob-sandbox-token";
    public static final String WEBHOOK_SECRET = "whsec_c2hpcGJvYi1zYW5kYm94LXNlY3JldC0x";
    /** The one channel that the token may write to. */
    public static final int CHANNEL_ID = 168_384;

    /** What goes wrong with one call. */
    public enum Fault {
        /** Answers 503 and does nothing. */
        UNAVAILABLE,
        /** Answers 524 with an HTML page and does nothing. */
        HTML_ERROR,
        /** Answers 429, asking for a wait of two seconds, and does nothing. */
        THROTTLED,
        /** Acts, then closes the connection with no reply. */
        LOSE_REPLY,
        /** Acts, then hangs until released. */
        HANG_AFTER_STORING,
        /** Does nothing and hangs until released. */
        HANG
    }

    /**
     * An order as the warehouse holds it, with its units by SKU and the request that created it.
     *
     * @param postcodes where each of its shipments is going now
     */
    public record StoredOrder(
            long id,
            String referenceId,
            String orderNumber,
            boolean cancelled,
            Map<String, Integer> units,
            List<Long> shipmentIds,
            List<String> postcodes,
            JsonNode request) {}

    /** One API call. The query is decoded, header names are lower case, and status 0 means no reply. */
    public record Call(
            Instant at,
            String method,
            String path,
            String query,
            Map<String, String> headers,
            String body,
            int status,
            String reply) {}

    public final ShipBobShelves shelves = new ShipBobShelves();
    public final ShipBobTrackingSandbox tracking;
    public final ShipBobAccount account = new ShipBobAccount();

    private final LoopbackServer server = new LoopbackServer();
    private final ShipBobFaults faults = new ShipBobFaults();
    private final Warehouse warehouse;
    private final ShipBobGateway gateway;
    private final ShipBobWebhooks webhooks;

    private ShipBobSandbox(Clock clock) {
        warehouse = new Warehouse(clock);
        tracking = new ShipBobTrackingSandbox(clock);
        gateway = new ShipBobGateway(clock, new ShipBobApi(warehouse, shelves, account, faults), tracking);
        webhooks = new ShipBobWebhooks(clock);
    }

    public static ShipBobSandbox start(Clock clock) {
        ShipBobSandbox sandbox = new ShipBobSandbox(clock);
        sandbox.server.serve(sandbox.gateway::handle);
        return sandbox;
    }

    /** The host, without the version prefix. */
    public URI baseUrl() {
        return server.url("");
    }

    @Override
    public void close() {
        server.close();
    }

    // Settings

    /** How long a new order is missing from the list; five seconds at first. */
    public void listLag(Duration lag) {
        warehouse.listLag(lag);
    }

    /** 150 at first. */
    public void rateLimit(int perMinute) {
        gateway.rateLimit(perMinute);
    }

    /** Accepts this token and no other. */
    public void acceptToken(String token) {
        acceptTokens(token::equals);
    }

    public void acceptTokens(Predicate<String> tokens) {
        gateway.accept(tokens);
    }

    /** While there is no URL, as at first, webhooks are missed for good. */
    public void webhooksTo(@Nullable URI url) {
        webhooks.sendTo(url);
    }

    public void refusePostcode(String zip) {
        warehouse.refusePostcode(zip);
    }

    public void acceptPostcode(String zip) {
        warehouse.acceptPostcode(zip);
    }

    // Faults: one per matching call, in order. A call refused for its token or the rate limit uses none.

    public void failCreate(String orderNumber, Fault... faults) {
        this.faults.plan(ShipBobFaults.Target.create(orderNumber), faults);
    }

    public void failCancel(String orderNumber, Fault... faults) {
        this.faults.plan(ShipBobFaults.Target.cancel(orderNumber), faults);
    }

    public void failList(Fault... faults) {
        this.faults.plan(ShipBobFaults.Target.LIST, faults);
    }

    /** For changes of address, holds and releases. */
    public void failChange(Fault... faults) {
        this.faults.plan(ShipBobFaults.Target.CHANGE, faults);
    }

    public void clearFaults() {
        faults.clear();
    }

    /** Ends the hanging calls by closing their connections with no reply. */
    public void release() {
        server.release();
    }

    // Warehouse actions

    /** Repacks an order that has one shipment. The first of the returned shipments keeps that shipment's id. */
    public List<Long> split(long orderId, List<Map<String, Integer>> skuQuantitiesPerShipment) {
        return warehouse.split(orderId, skuQuantitiesPerShipment);
    }

    /** From here on the shipment cannot be cancelled through the API. */
    public void pick(long shipmentId) {
        warehouse.move(shipmentId, ShipmentState.PICKED);
    }

    /** With no tracking number the shipment leaves all the same, its tracking still null. */
    public void ship(long shipmentId, String carrier, @Nullable String trackingNumber) {
        Shipment.Label label = trackingNumber == null ? null : new Shipment.Label(carrier, trackingNumber);
        webhooks.send("order.shipped", warehouse.ship(shipmentId, ShipmentState.SHIPPED, label));
    }

    /** {@code order.shipped} comes now, before the shipment leaves. */
    public void printLabel(long shipmentId, String carrier, String trackingNumber) {
        Shipment.Label label = new Shipment.Label(carrier, trackingNumber);
        webhooks.send("order.shipped", warehouse.ship(shipmentId, ShipmentState.LABELLED, label));
    }

    /** The shipment is being processed again, and {@link #ship} sends it under the same id. There is no webhook. */
    public void voidLabel(long shipmentId) {
        warehouse.voidLabel(shipmentId);
    }

    /** There is no webhook for this. */
    public void failDelivery(long shipmentId) {
        warehouse.move(shipmentId, ShipmentState.ATTEMPT_FAILED);
    }

    /** Someone holds it in ShipBob's dashboard. */
    public void holdByHand(long shipmentId) {
        webhooks.send("order.shipment.on_hold", warehouse.move(shipmentId, ShipmentState.MANUAL_HOLD));
    }

    /** Sends no webhook and leaves {@code last_update_at} alone. */
    public void relabel(long shipmentId, String carrier, String trackingNumber) {
        warehouse.relabel(shipmentId, new Shipment.Label(carrier, trackingNumber));
    }

    public void deliver(long shipmentId) {
        webhooks.send("order.shipment.delivered", warehouse.move(shipmentId, ShipmentState.DELIVERED));
    }

    /** Holds the shipment for an invalid address. */
    public void hold(long shipmentId) {
        webhooks.send("order.shipment.on_hold", warehouse.move(shipmentId, ShipmentState.INVALID_ADDRESS));
    }

    public void outOfStock(long shipmentId) {
        webhooks.send("order.shipment.exception", warehouse.move(shipmentId, ShipmentState.OUT_OF_STOCK));
    }

    /** Ends a hold or an exception. ShipBob has no webhook for that. */
    public void resume(long shipmentId) {
        warehouse.move(shipmentId, ShipmentState.PROCESSING);
    }

    /** Cancels every shipment that has not left, picked or not. */
    public void cancelAtWarehouse(long orderId) {
        warehouse.withdraw(orderId).forEach(shipment -> webhooks.send("order.shipment.cancelled", shipment));
    }

    /** Puts the shipment in {@code ImportReview} until it is {@link #resume resumed}. There is no webhook for that. */
    public void review(long shipmentId) {
        warehouse.move(shipmentId, ShipmentState.IN_REVIEW);
    }

    /** The API no longer shows the order, and {@link #orders()} counts it as cancelled. Its reference stays used. */
    public void loseOrder(long orderId) {
        warehouse.hide(orderId);
    }

    public void restoreOrder(long orderId) {
        warehouse.show(orderId);
    }

    // Inspection

    /** Every order, oldest first, whatever the list lag. */
    public List<StoredOrder> orders() {
        return warehouse.stored();
    }

    public List<StoredOrder> orders(String orderNumber) {
        return orders().stream()
                .filter(order -> order.orderNumber().equals(orderNumber))
                .toList();
    }

    /** As the API shows it now, with its own status and recipient. */
    public JsonNode shipment(long shipmentId) {
        return warehouse.findShipment(shipmentId).orElseThrow();
    }

    /** A call is listed before its reply is written or it starts to hang. */
    public List<Call> calls() {
        return gateway.calls();
    }
}
