package dev.waybill.outbox;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Published as a Spring event inside the transaction that records it, so a listener's changes commit with it. */
public sealed interface OutboxEvent {
    /** @param nextAttempt null when the work has become a dead letter */
    record AttemptFailed(
            Work work,
            int attempt,
            Failure failure,
            @Nullable Instant nextAttempt) implements OutboxEvent {}

    record DeadLettered(Work work, long letterId, String reason) implements OutboxEvent {}

    /** @param by who asked */
    record Replayed(Work work, String by) implements OutboxEvent {}

    record Resolved(Work work, String by, @Nullable String note, DeadLetter.Outcome outcome) implements OutboxEvent {
        public Resolved(Work work, String by, @Nullable String note) {
            this(work, by, note, DeadLetter.Outcome.CANCELLED);
        }
    }

    record LanePaused(Lane lane, String reason) implements OutboxEvent {}

    record LaneResumed(Lane lane) implements OutboxEvent {}
}
