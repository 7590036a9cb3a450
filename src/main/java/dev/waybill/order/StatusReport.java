package dev.waybill.order;

import dev.waybill.shipment.Facts;
import org.jspecify.annotations.Nullable;

/**
 * What a provider says about one fulfilment.
 *
 * @param reference Waybill's, if the provider gave it back; otherwise the facts' own reference finds the fulfilment
 */
public record StatusReport(String provider, @Nullable String reference, Facts facts) {}
