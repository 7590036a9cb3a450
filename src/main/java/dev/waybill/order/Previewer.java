package dev.waybill.order;

import java.time.Instant;

/** A provider's connector that can show what it would send. */
public interface Previewer {
    /** @param name a file's name, or a request's method and path */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Sample(String name, byte[] bytes) {}

    /** @throws Failure if it could not be sent */
    Sample preview(String reference, Order part, Instant now);

    /** For a connector that sends the PO number. */
    default Sample preview(String reference, String poNumber, Order part, Instant now) {
        return preview(reference, part, now);
    }

    /** True if it is certain that the provider is not sent PO numbers, and so will not quote them. */
    default boolean withholdsPoNumber() {
        return false;
    }

    /** Whether each line should come with its {@link Line#unitCost}. */
    default boolean sendsCosts() {
        return false;
    }

    /** Whether the provider is told the gift message even when the sample does not hold it, as in a mail's body. */
    default boolean alwaysSendsGiftMessage() {
        return false;
    }
}
