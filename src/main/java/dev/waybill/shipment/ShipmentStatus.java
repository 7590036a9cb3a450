package dev.waybill.shipment;

import dev.waybill.json.Worded;

public enum ShipmentStatus implements Worded {
    PREPARING(Stage.AT_WAREHOUSE),
    CANCELLED(Stage.WITHDRAWN),
    PRE_TRANSIT(Stage.DISPATCHED),
    IN_TRANSIT(Stage.WITH_CARRIER),
    EXCEPTION(Stage.WITH_CARRIER),
    OUT_FOR_DELIVERY(Stage.WITH_CARRIER),
    DELIVERY_FAILED(Stage.WITH_CARRIER),
    READY_FOR_PICKUP(Stage.WITH_CARRIER),
    RETURNED(Stage.ARRIVED),
    DELIVERED(Stage.ARRIVED);

    /** A parcel never goes back a stage. Within one it moves freely: out for delivery, failed, in transit again. */
    enum Stage {
        AT_WAREHOUSE,
        WITHDRAWN,
        DISPATCHED,
        WITH_CARRIER,
        ARRIVED
    }

    private final Stage stage;

    ShipmentStatus(Stage stage) {
        this.stage = stage;
    }

    Stage stage() {
        return stage;
    }

    public boolean hasLeft() {
        return stage.compareTo(Stage.DISPATCHED) >= 0;
    }

    public boolean hasArrived() {
        return stage == Stage.ARRIVED;
    }

    public boolean isBehind(ShipmentStatus other) {
        return stage.compareTo(other.stage) < 0;
    }
}
