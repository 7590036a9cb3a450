package dev.waybill.carrier;

import dev.waybill.shipment.ShipmentStatus;
import org.jspecify.annotations.Nullable;

/** @param status null where the code leaves the status as it was */
public record Meaning(@Nullable ShipmentStatus status, boolean late) {
    public static final Meaning NONE = new Meaning(null, false);
}
