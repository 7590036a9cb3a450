package dev.waybill.order;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a provider's look-up route is asked; it finds it in the {@code lookUp} variable. The route sends what it finds
 * to {@code direct:record-status}. It may end without a report only if the provider itself says that it has no such
 * order, and must fail on any other answer.
 *
 * @param reference Waybill's id for the fulfilment
 * @param providerReference null if the provider never answered the submission
 */
public record LookUp(String reference, @Nullable String providerReference, Instant askedAt) {

    public static final String VARIABLE = "lookUp";
}
