package dev.waybill.rate;

import dev.waybill.carrier.Consignment;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source of shipping options. A Spring bean of this type is asked beside the configured ones. */
public interface RateProvider {
    /** @param selectionKey {@code so:<id>} or {@code dyn:<provider>:<service code>} */
    record Offer(
            String selectionKey,
            String name,
            BigDecimal price,
            String currency,
            @Nullable Integer transitDays) {}

    String name();

    /**
     * It is called on a thread of its own, and its answer is cached.
     *
     * @param provider who would ship the consignment
     * @throws RuntimeException to have the flat rates stand in; or a {@code Declined}, if the basket is at fault
     */
    List<Offer> offers(String provider, Consignment consignment);
}
