package dev.waybill.event;

import dev.waybill.outbox.DeadLetter;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Puts the outbox's troubles on the timeline, ahead of whatever other listeners make of them. */
@Component
class OutboxChronicle {
    private final Timeline timeline;
    private final Clock clock;

    OutboxChronicle(Timeline timeline, Clock clock) {
        this.timeline = timeline;
        this.clock = clock;
    }

    @EventListener
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void on(OutboxEvent event) {
        if (event instanceof OutboxEvent.AttemptFailed failed) {
            attemptFailed(failed);
        } else if (event instanceof OutboxEvent.DeadLettered dead) {
            record(EventType.DEAD_LETTER_OPENED, dead.work(), "Dead letter " + dead.letterId() + ": " + dead.reason());
        } else if (event instanceof OutboxEvent.Replayed replayed) {
            record(EventType.DEAD_LETTER_REPLAYED, replayed.work(), "Replayed by " + replayed.by());
        } else if (event instanceof OutboxEvent.Resolved resolved) {
            String note = resolved.note() == null ? "" : ": " + resolved.note();
            record(
                    EventType.DEAD_LETTER_RESOLVED,
                    resolved.work(),
                    "Resolved" + (resolved.outcome() == DeadLetter.Outcome.SHIPPED ? " as shipped" : "") + " by "
                            + resolved.by() + note);
        } else if (event instanceof OutboxEvent.LanePaused paused) {
            record(EventType.PARTNER_PAUSED, null, paused.lane(), paused.reason());
        } else if (event instanceof OutboxEvent.LaneResumed resumed) {
            record(EventType.PARTNER_RESUMED, null, resumed.lane(), resumed.lane() + " is working again");
        }
    }

    private void attemptFailed(OutboxEvent.AttemptFailed failed) {
        if (failed.failure().costsAnAttempt()) {
            Instant next = failed.nextAttempt();
            record(
                    failed.work().task().equals("submit")
                            ? EventType.FULFILMENT_ATTEMPT_FAILED
                            : EventType.WORK_ATTEMPT_FAILED,
                    failed.work(),
                    "Attempt %d to %s failed: %s%s"
                            .formatted(
                                    failed.attempt(),
                                    failed.work().task(),
                                    failed.failure().reason(),
                                    next == null ? "" : " (next at " + next.truncatedTo(ChronoUnit.SECONDS) + ")"));
        }
    }

    private void record(EventType type, Work work, String summary) {
        record(type, work.order(), work.lane(), summary);
    }

    private void record(EventType type, @Nullable OrderRef order, Lane lane, String summary) {
        timeline.record(Event.notice(type, clock.instant(), order, lane, summary));
    }
}
