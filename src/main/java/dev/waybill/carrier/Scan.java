package dev.waybill.carrier;

import com.fasterxml.jackson.annotation.JsonInclude;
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
 * @param id the carrier's own for this scan, if it gives one
 */
public record Scan(
        String code,
        String description,
        String place,
        LocalDateTime localTime,
        Instant at,
        @Nullable ShipmentStatus status,
        boolean late,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String id) {
    public Scan(
            String code,
            String description,
            String place,
            LocalDateTime localTime,
            Instant at,
            @Nullable ShipmentStatus status,
            boolean late) {
        this(code, description, place, localTime, at, status, late, null);
    }

    Scan in(String fullerPlace) {
        return new Scan(code, description, fullerPlace, localTime, at, status, late, id);
    }

    Meaning meaning() {
        return new Meaning(status, late);
    }

    /** The key of its row. Not by {@code at}, which is a guess where the carrier gave no offset. */
    String digest() {
        return Text.digest(code + "\n" + place + "\n" + localTime);
    }
}
