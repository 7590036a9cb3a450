package dev.waybill.storefront;

import dev.waybill.order.Order;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a store says of an order now. */
public sealed interface Snapshot {
    /**
     * @param order its lines less what has been refunded or removed
     * @param fulfilled by line: the units that the store counts as dealt with, by Waybill or by anyone else
     * @param refunds each by the store's id, with its amount if known
     * @param watch the store could change it without a webhook and without listing it
     * @param awaitsMore further units will fall due by themselves, so it is watched even when all so far have shipped
     */
    record Live(
            Instant createdAt,
            Order order,
            Map<String, Integer> fulfilled,
            @Nullable Hold hold,
            Map<String, Optional<BigDecimal>> refunds,
            boolean watch,
            boolean awaitsMore)
            implements Snapshot {}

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
