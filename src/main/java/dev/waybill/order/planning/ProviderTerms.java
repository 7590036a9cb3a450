package dev.waybill.order.planning;

import dev.waybill.order.Order;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What planning needs to know about providers. */
public interface ProviderTerms {
    /**
     * @param strict it is sent only SKUs that have a mapping for it
     * @param cancels it can take an order back and say whether it did
     * @param takesNotice it can be told of a cancellation, but gives no answer
     * @param shipWithin how long it may sit on an order before staff are alerted
     */
    record Terms(
            boolean strict,
            boolean cancels,
            boolean takesNotice,
            boolean awaitsRelease,
            boolean takesFiles,
            @Nullable Duration shipWithin) {}

    /** Empty for a provider that has left the configuration, which stored orders can still name. */
    Optional<Terms> of(String provider);

    /** Whether the provider would have been sent something else, had the order been the changed one. */
    boolean wouldNotice(String provider, Order sent, Order changed);

    /** Costs are looked up and kept only for a provider that is sent them. */
    default boolean isSentCosts(String provider) {
        return false;
    }

    /** Whether an order that the provider has can be given another address there. */
    default boolean canChangeAddress(String provider) {
        return false;
    }

    /** Whether an order that the provider has can be held there, and released again. */
    default boolean canHold(String provider) {
        return false;
    }

    default boolean has(String provider, Predicate<Terms> trait) {
        return of(provider).filter(trait).isPresent();
    }
}
