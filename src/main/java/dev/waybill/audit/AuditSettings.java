package dev.waybill.audit;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * @param interval null to follow each partner's poll interval, as is {@code grace}
 * @param recent how long a finished order goes on being compared
 * @param exceptionAfter how long a provider may keep an order in exception, or leave a cancellation unanswered
 * @param heldAfter how long a paid order may wait for a person to release it
 * @param unpaidAfter how long an order may stay authorised or partly paid
 * @param remindAfter how long a difference stays quiet once staff have resolved its dead letter
 */
public record AuditSettings(
        @Nullable Duration interval,
        @Nullable Duration grace,
        Duration recent,
        Duration exceptionAfter,
        Duration heldAfter,
        Duration unpaidAfter,
        Duration remindAfter) {

    private static final Duration LONGEST_USUAL_INTERVAL = Duration.ofHours(1);
    private static final Duration LONGEST_USUAL_GRACE = Duration.ofMinutes(30);
    private static final Duration LONGEST_LISTING_TIME = Duration.ofMinutes(1);

    public static AuditSettings read(Section waybill) {
        Section audit = waybill.section("audit");
        return new AuditSettings(
                audit.optional("interval", Format.DURATION),
                audit.optional("grace", Format.DURATION),
                audit.optional("recent", Format.DURATION, Duration.ofDays(7)),
                audit.optional("exception-after", Format.DURATION, Duration.ofDays(1)),
                audit.optional("held-after", Format.DURATION, Duration.ofDays(3)),
                audit.optional("unpaid-after", Format.DURATION, Duration.ofDays(1)),
                audit.optional("remind-after", Format.DURATION, Duration.ofDays(7)));
    }

    public Duration intervalFor(Duration pollInterval) {
        return interval != null ? interval : shorter(pollInterval.multipliedBy(3), LONGEST_USUAL_INTERVAL);
    }

    /** How long a difference must last before it counts. */
    public Duration graceFor(Duration pollInterval) {
        return grace != null ? grace : shorter(pollInterval.multipliedBy(2), LONGEST_USUAL_GRACE);
    }

    /** How long a partner's list may take to show a change that the partner has acknowledged. */
    public Duration listingTimeFor(Duration pollInterval) {
        return shorter(graceFor(pollInterval), LONGEST_LISTING_TIME);
    }

    private static Duration shorter(Duration one, Duration other) {
        return Collections.min(List.of(one, other));
    }
}
