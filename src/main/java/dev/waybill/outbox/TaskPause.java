package dev.waybill.outbox;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One task of a lane that its partner refuses in whole or in part, or that is waiting for the rate limit.
 *
 * @param resumeAt none of its work starts before this
 * @param fault the last refusal; null when it is only waiting for the rate limit
 * @param refusals how many pieces of work have been refused since one last got through
 */
record TaskPause(
        String task,
        Instant resumeAt,
        @Nullable String fault,
        int refusals,
        @Nullable Instant succeededAt,
        boolean hasRefusedWork) {
    /** Fewer could be the fault of their orders, so the task stays open to the rest. */
    static final int REFUSALS_TO_CLOSE = 10;

    /** A closed task sends one probe at a time. */
    boolean isClosed() {
        return refusals >= REFUSALS_TO_CLOSE;
    }

    boolean isWaiting(Instant now) {
        return resumeAt.isAfter(now);
    }

    boolean isOver(Instant now) {
        return fault == null ? !isWaiting(now) : !hasRefusedWork;
    }
}
