package dev.waybill.audit;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one part's last audit ended.
 *
 * @param failure why it stopped early; null if it went through all the orders
 */
public record AuditResult(
        Instant startedAt,
        Instant finishedAt,
        int checked,
        int followedUp,
        List<String> unchecked,
        @Nullable String failure) {}
