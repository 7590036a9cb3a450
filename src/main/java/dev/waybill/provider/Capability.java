package dev.waybill.provider;

import dev.waybill.json.Worded;

public enum Capability implements Worded {
    SUBMISSION,
    /** It can take an order back and say whether it did. */
    CANCELLATION,
    /** It can be told of a cancellation, but gives no answer. */
    CANCELLATION_NOTICE,
    WEBHOOKS,
    POLLING,
    /** It leaves files to be collected. */
    RETURN_FILES,
    PRODUCT_SYNC,
    INVENTORY_SYNC,
    /** Its stock figures go on counting an order's units until they are shipped. */
    STOCK_FALLS_AT_DESPATCH,
    /** A {@code preparing} shipment is made when it gets the order, because it reports none of its own by then. */
    SHIPMENT_ON_SUBMISSION,
    /** It can be set to wait for staff with {@code trigger: explicit-release}. */
    EXPLICIT_RELEASE,
    /** Its poll reports every order that it is asked about, and it can say that it has no such order. */
    LOOK_UP
}
