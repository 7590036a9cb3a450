package dev.waybill.order;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An order as a search lists it. */
public record OrderSummary(
        String id,
        String store,
        String number,
        Status status,
        Instant receivedAt,
        @Nullable String customer,
        List<String> providers) {}
