package dev.waybill.storefront;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

public final class Times {
    private Times() {}

    /** ISO 8601. Stores leave the zone off times that are in UTC. */
    public static Optional<Instant> utc(String text) {
        try {
            return Optional.of(ZonedDateTime.parse(text, DateTimeFormatter.ISO_DATE_TIME.withZone(ZoneOffset.UTC))
                    .toInstant());
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
