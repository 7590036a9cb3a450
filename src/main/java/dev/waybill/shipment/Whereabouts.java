package dev.waybill.shipment;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What a carrier says of one label.
 *
 * @param number {@link Tracking#bare bare}
 */
public record Whereabouts(
        String number, ShipmentStatus status, @Nullable LocalDate estimatedDelivery, boolean late) {}
