package dev.waybill.carrier;

import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.text.Text;
import java.time.Instant;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * One event in a parcel's journey.
 *
 * @param code the carrier's own
 * @param localTime as the carrier gave it, without an offset
 */
public record Scan(
        String code,
        String description,
        String place,
        LocalDateTime localTime,
        Instant at,
        @Nullable ShipmentStatus status,
        boolean late) {
    Meaning meaning() {
        return new Meaning(status, late);
    }

    /** Not by {@code at}, which is a guess where the carrier gave no offset. */
    String digest() {
        return Text.digest(code + "\n" + place + "\n" + localTime);
    }
}
