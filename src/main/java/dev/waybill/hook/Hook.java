package dev.waybill.hook;

import dev.waybill.event.EventType;
import dev.waybill.order.Proposal;

/**
 * Hooks run one after another, and may run again after a crash or a failed attempt. One that outlasts {@code
 * waybill.hooks.timeout} is interrupted, and counts as having thrown.
 */
public sealed interface Hook {
    int DEFAULT_PRIORITY = 1000;

    /** Lower runs first. */
    default int priority() {
        return DEFAULT_PRIORITY;
    }

    /** For logs and dead letters. */
    default String name() {
        return getClass().getSimpleName();
    }

    /** If it throws, the attempt fails and nothing goes ahead. */
    non-sealed interface Before extends Hook {
        Proposal.Stage stage();

        void consider(Proposal proposal);
    }

    /** It runs once the event is committed. If it throws, that is logged and stops nothing. */
    non-sealed interface After extends Hook {
        boolean wants(EventType type);

        void notice(Happening happening);
    }
}
