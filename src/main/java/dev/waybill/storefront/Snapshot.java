package dev.waybill.storefront;

import dev.waybill.order.Order;
import dev.waybill.order.StoreFacts;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a store says of an order now. */
public sealed interface Snapshot {
    /**
     * @param order its lines as ordered, or less what has been refunded if {@code refunded} leaves that out
     * @param fulfilled by line: the units that the store counts as dealt with, by Waybill or by anyone else
     * @param refunds each by the store's id, with its amount if known
     * @param watch the store could change it without a webhook and without listing it
     * @param awaitsMore further units will fall due by themselves, so it is watched even when all so far have shipped
     * @param refunded by line: the units that have been refunded or removed
     * @param needed by line, in place of {@code fulfilled}: the units that the store still expects from Waybill
     * @param shipments the store's ids of the shipments that these counts take in
     * @param facts what routing rules can ask about it
     * @param partPayment set while the money is only authorised or partly there, even if the order counts as paid
     */
    record Live(
            Instant createdAt,
            Order order,
            Map<String, Integer> fulfilled,
            @Nullable Hold hold,
            Map<String, Optional<BigDecimal>> refunds,
            boolean watch,
            boolean awaitsMore,
            Map<String, Integer> refunded,
            Map<String, Integer> needed,
            Set<String> shipments,
            StoreFacts facts,
            @Nullable PartPayment partPayment)
            implements Snapshot {
        public Live(
                Instant createdAt,
                Order order,
                Map<String, Integer> fulfilled,
                @Nullable Hold hold,
                Map<String, Optional<BigDecimal>> refunds,
                boolean watch,
                boolean awaitsMore,
                Map<String, Integer> refunded,
                Map<String, Integer> needed,
                Set<String> shipments,
                StoreFacts facts) {
            this(
                    createdAt,
                    order,
                    fulfilled,
                    hold,
                    refunds,
                    watch,
                    awaitsMore,
                    refunded,
                    needed,
                    shipments,
                    facts,
                    null);
        }

        public Live(
                Instant createdAt,
                Order order,
                Map<String, Integer> fulfilled,
                @Nullable Hold hold,
                Map<String, Optional<BigDecimal>> refunds,
                boolean watch,
                boolean awaitsMore) {
            this(
                    createdAt,
                    order,
                    fulfilled,
                    hold,
                    refunds,
                    watch,
                    awaitsMore,
                    Map.of(),
                    Map.of(),
                    Set.of(),
                    StoreFacts.NONE);
        }

        /** The reason for a hold that only the store can end. */
        Optional<String> openEndedHold() {
            return hold == null || hold.atMost() != null ? Optional.empty() : Optional.of(hold.reason());
        }
    }

    enum PartPayment {
        /** The whole amount is authorised, and has not been captured. */
        AUTHORISED,
        PARTLY_PAID
    }

    /** @param atMost for a hold that the store may never end */
    record Hold(String reason, @Nullable Duration atMost) {}

    record Cancelled(String reason) implements Snapshot {}

    /** Not Waybill's to ship, such as a test order. */
    record Ignored() implements Snapshot {}

    /** Shipping it is unsafe until a person has looked. */
    record Refused(Instant createdAt, String reason) implements Snapshot {}

    /** The store does not have it. That can be a fault, so it is no cancellation. */
    record Missing() implements Snapshot {}
}
