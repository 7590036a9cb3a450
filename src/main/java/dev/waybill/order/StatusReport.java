package dev.waybill.order;

import dev.waybill.shipment.Facts;
import org.jspecify.annotations.Nullable;

/**
 * What a provider says about one fulfilment.
 *
 * @param reference Waybill's, if the provider gave it back; otherwise the facts' own reference finds the fulfilment
 * @param last the provider will have no more to say, so it need not be polled again
 * @param notice it may be late, or about one parcel of several, as a webhook is. It takes no units from the provider,
 *     and makes Waybill poll the order instead. That poll must give {@link Facts#listed}
 */
public record StatusReport(String provider, @Nullable String reference, Facts facts, boolean last, boolean notice) {
    public StatusReport(String provider, @Nullable String reference, Facts facts, boolean last) {
        this(provider, reference, facts, last, false);
    }

    public StatusReport(String provider, @Nullable String reference, Facts facts) {
        this(provider, reference, facts, false);
    }
}
