package dev.waybill.carrier;

import dev.waybill.shipment.ShipmentStatus;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One journey, as a carrier reports it.
 *
 * @param scans oldest first
 * @param headline the carrier's own summary of where things stand
 */
public record Trace(
        String number,
        List<Scan> scans,
        Meaning headline,
        @Nullable LocalDate shippedOn,
        @Nullable LocalDate estimatedDelivery) {
    /** Empty if it is the journey of an earlier parcel that had the same number. */
    public Optional<Trace> since(Instant notBefore) {
        List<Scan> recent =
                scans.stream().filter(scan -> !scan.at().isBefore(notBefore)).toList();
        boolean stale = (recent.isEmpty() && !scans.isEmpty())
                || (shippedOn != null && shippedOn.isBefore(LocalDate.ofInstant(notBefore, ZoneOffset.UTC)));
        return stale
                ? Optional.empty()
                : Optional.of(new Trace(number, recent, headline, shippedOn, estimatedDelivery));
    }

    Optional<Instant> lastScanAt() {
        return scans.stream().map(Scan::at).max(Comparator.naturalOrder());
    }

    Stream<ShipmentStatus> statuses() {
        return meanings().flatMap(meaning -> Stream.ofNullable(meaning.status()));
    }

    boolean hasUnknownScanAfter(Instant time) {
        return scans.stream()
                .anyMatch(scan -> scan.status() == null && scan.at().isAfter(time));
    }

    boolean hasStatus() {
        return statuses().findAny().isPresent();
    }

    Stream<Meaning> meanings() {
        return Stream.concat(scans.stream().map(Scan::meaning), Stream.of(headline));
    }
}
