package dev.waybill.sandbox;

/** Where a shipment stands, as the status and status detail that ShipBob reports for it. */
enum ShipmentState {
    /** Nearly every new order passes through this exception while stock is allocated. */
    ALLOCATING("Exception"),
    /** ShipBob's staff must look at the order before it goes any further. */
    IN_REVIEW("ImportReview"),
    PROCESSING("Processing"),
    PICKED("Processing", 100, "Picked"),
    LABELLED("LabeledCreated"),
    OUT_OF_STOCK("Exception", 303, "OutOfStock"),
    INVALID_ADDRESS("OnHold", 401, "InvalidAddress"),
    /** The ids of this detail and of a failed attempt are not published. */
    MANUAL_HOLD("OnHold", 499, "Manual"),
    SHIPPED("Completed", 200, "Processing"),
    ATTEMPT_FAILED("Completed", 299, "DeliveryAttemptFailed"),
    DELIVERED("Completed", 203, "Delivered"),
    CANCELLED("Cancelled");

    final String status;
    final int detailId;
    final String detailName;

    ShipmentState(String status) {
        this(status, 0, "");
    }

    ShipmentState(String status, int detailId, String detailName) {
        this.status = status;
        this.detailId = detailId;
        this.detailName = detailName;
    }

    boolean hasDetail() {
        return detailId != 0;
    }

    boolean isException() {
        return this == ALLOCATING || this == OUT_OF_STOCK;
    }

    boolean hasLeft() {
        return status.equals("Completed");
    }

    boolean cancellable() {
        return this != PICKED && this != LABELLED && !hasLeft();
    }
}
