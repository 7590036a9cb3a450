package dev.waybill.event;

import com.fasterxml.jackson.annotation.JsonValue;

public enum EventType {
    ORDER_RECEIVED("order.received"),
    ORDER_UPDATED("order.updated"),
    ORDER_HELD("order.held"),
    ORDER_RELEASED("order.released"),
    ORDER_CANCELLED("order.cancelled"),
    ORDER_REFUNDED("order.refunded"),

    ORDER_ERASED("order.erased"),
    ORDER_STATUS_CHANGED("order.status_changed", Audience.STORE),
    ORDER_UNITS_CANCELLED("order.units_cancelled", Audience.STORE),
    FULFILMENT_ROUTED("fulfilment.routed"),
    FULFILMENT_QUEUED("fulfilment.queued"),
    FULFILMENT_ATTEMPT_FAILED("fulfilment.attempt_failed"),
    FULFILMENT_SUBMITTED("fulfilment.submitted", Audience.STORE),
    FULFILMENT_EXCEPTION("fulfilment.exception", Audience.STORE),
    FULFILMENT_EXCEPTION_CLEARED("fulfilment.exception_cleared", Audience.STORE),
    FULFILMENT_FAILED("fulfilment.failed", Audience.STORE),
    FULFILMENT_CANCELLING("fulfilment.cancelling"),
    FULFILMENT_CANCELLED("fulfilment.cancelled", Audience.STORE),
    FULFILMENT_CANCEL_REFUSED("fulfilment.cancel_refused", Audience.STORE),
    FULFILMENT_REROUTED("fulfilment.rerouted"),
    FULFILMENT_STUCK("fulfilment.stuck"),
    SUPPLIER_ORDER_SENT("supplier.order_sent"),
    SUPPLIER_RESPONDED("supplier.responded"),
    SHIPMENT_SHIPPED("shipment.shipped", Audience.STORE),
    SHIPMENT_UPDATED("shipment.updated", Audience.STORE),
    SHIPMENT_DELIVERED("shipment.delivered", Audience.STORE),
    SHIPMENT_NEVER_SCANNED("shipment.never_scanned"),
    SHIPMENT_STALLED("shipment.stalled"),
    SHIPMENT_DELIVERY_FAILED("shipment.delivery_failed"),
    SHIPMENT_RETURNED("shipment.returned"),
    SHIPMENT_LABEL_CANCELLED("shipment.label_cancelled"),
    SHIPMENT_UNFOLLOWED("shipment.unfollowed"),
    INVENTORY_UPDATED("inventory.updated"),
    INVENTORY_LOW("inventory.low"),
    PRODUCTS_SYNCED("sync.products"),
    STOCK_SYNCED("sync.stock"),
    CONNECTION_MADE("connection.made"),
    CONNECTION_ENDED("connection.ended"),
    WORK_ATTEMPT_FAILED("work.attempt_failed"),
    DEAD_LETTER_OPENED("dead_letter.opened"),
    DEAD_LETTER_REPLAYED("dead_letter.replayed"),
    DEAD_LETTER_RESOLVED("dead_letter.resolved"),
    STAFF_ACTED("staff.acted"),
    PARTNER_PAUSED("partner.paused"),
    PARTNER_RESUMED("partner.resumed"),
    PARTNER_OVERDUE("partner.overdue"),
    PARTNER_CAUGHT_UP("partner.caught_up");

    private enum Audience {
        STAFF,
        STORE
    }

    private final String word;
    private final Audience audience;

    EventType(String word) {
        this(word, Audience.STAFF);
    }

    EventType(String word, Audience audience) {
        this.word = word;
        this.audience = audience;
    }

    @JsonValue
    public String word() {
        return word;
    }

    /** Whether the order's store is told. Staff and subscribers can see every type. */
    public boolean reachesStore() {
        return audience == Audience.STORE;
    }
}
