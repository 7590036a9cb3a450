package dev.waybill.carrier;

import dev.waybill.config.Section;
import dev.waybill.partner.Connector;
import java.time.Duration;
import java.util.Optional;

/** A kind of carrier, found as a Spring bean. */
public interface CarrierKind {
    /** The {@code type} in the configuration, and its key in {@code carrier-directory.json}. */
    String key();

    /** The most numbers that one call takes. */
    int batchSize();

    /** Whether it can be asked about this parcel. One that takes other carriers' parcels is the last to get them. */
    default boolean follows(ParcelDetails parcel) {
        return parcel.carrier().equals(key());
    }

    /** The default of {@code poll-interval}. */
    default Duration pollInterval() {
        return Duration.ofHours(1);
    }

    /** The default of {@code keep-scans}; empty if scans may stay for as long as their order's details. */
    default Optional<Duration> keepScans() {
        return Optional.empty();
    }

    /** Its connector makes {@code direct:<lane>.track}, which turns an {@link Enquiry} into {@link Traces}. */
    Connector configure(Section settings);
}
