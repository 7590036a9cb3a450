package dev.waybill.carrier;

import dev.waybill.config.Section;
import dev.waybill.partner.Connector;

/** A kind of carrier, found as a Spring bean. */
public interface CarrierKind {
    /** The {@code type} in the configuration, and its key in {@code carrier-directory.json}. */
    String key();

    /** The most numbers that one call takes. */
    int batchSize();

    /** Its connector makes {@code direct:<lane>.track}, which turns an {@link Enquiry} into {@link Traces}. */
    Connector configure(Section settings);
}
