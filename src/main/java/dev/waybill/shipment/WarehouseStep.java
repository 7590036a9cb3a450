package dev.waybill.shipment;

/** What a warehouse is doing with a parcel that it still has. */
public enum WarehouseStep {
    /** It is packed and has its label. It counts as shipped unless the label is voided. */
    LABELLED,
    /** It is on hold, for no known reason but that the merchant asked. */
    PAUSED,
    /** Anything else. It has no label that it will leave under. */
    UNLABELLED
}
