package dev.waybill.outbox;

import static java.util.Objects.requireNonNull;

import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import org.apache.camel.Exchange;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** The end of Camel's dead letter channel: turns a failure into a due time, a pause or a dead letter. */
@Component("failedAttempts")
public class FailedAttempts {
    private static final Logger log = LoggerFactory.getLogger(FailedAttempts.class);

    private final Database database;
    private final WorkTable table;
    private final DeadLetters deadLetters;
    private final LanePauses pauses;
    private final TaskPauses tasks;
    private final CallLog calls;
    private final OutboxSettings settings;
    private final ApplicationEventPublisher events;
    private final ObjectProvider<PartialFailureHandler> handlers;
    private final Clock clock;

    FailedAttempts(
            Database database,
            WorkTable table,
            DeadLetters deadLetters,
            LanePauses pauses,
            TaskPauses tasks,
            CallLog calls,
            OutboxSettings settings,
            ApplicationEventPublisher events,
            ObjectProvider<PartialFailureHandler> handlers,
            Clock clock) {
        this.handlers = handlers;
        this.database = database;
        this.table = table;
        this.deadLetters = deadLetters;
        this.pauses = pauses;
        this.tasks = tasks;
        this.calls = calls;
        this.settings = settings;
        this.events = events;
        this.clock = clock;
    }

    public void record(Exchange exchange) {
        record(
                requireNonNull(exchange.getVariable(Attempt.VARIABLE, Attempt.class)),
                requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Throwable.class)));
    }

    void record(Attempt attempt, Throwable caught) {
        Throwable thrown = Thrown.unwrap(caught);
        Failure failure = judge(attempt, Failure.behind(thrown));
        attempt.failed(failure);
        if (attempt.isSettled() || thrown instanceof LeaseLost) {
            return;
        }
        Work work = attempt.work();
        if (!(thrown instanceof Failure)) {
            log.error("{} in {} threw an exception", work.task(), work.lane(), thrown);
        }
        if (handlers.stream().anyMatch(handler -> handler.takesOver(attempt, failure))) {
            return;
        }
        database.write(() -> {
            work.lockOrder(database);
            if (failure.kind() != Failure.Kind.CREDENTIALS) {
                calls.keep(attempt);
            }
            reschedule(attempt, failure);
        });
        attempt.settle();
    }

    /** No new token will mend a refusal that is about this work alone. */
    private Failure judge(Attempt attempt, Failure failure) {
        if (!failure.isForbidden() || !tasks.isSingledOut(attempt, clock.instant())) {
            return failure;
        }
        Failure lasting =
                Failure.refused("Refused for a day, while other work like it went through: " + failure.reason());
        return failure.nothingSent() ? lasting.withNothingSent() : lasting;
    }

    private void reschedule(Attempt attempt, Failure failure) {
        Work work = attempt.work();
        Instant now = clock.instant();
        Instant next = switch (failure.kind()) {
            case TRANSIENT, UNKNOWN_OUTCOME ->
                settings.delayAfter(attempt.number())
                        .filter(delay -> failure.isRetried())
                        .map(now::plus)
                        .orElse(null);
            case THROTTLED, NOT_YET -> now.plus(failure.delay());
            case CREDENTIALS ->
                now.plus(
                        failure.isForbidden()
                                ? OutboxSettings.spread(settings.probeInterval())
                                : settings.probeInterval());
            case REFUSED -> null;
        };
        // In a paused lane the pause does the waiting, so the work is ready the moment it ends.
        Instant dueAt = failure.kind() == Failure.Kind.CREDENTIALS && !failure.isForbidden() ? now : next;
        int attempts = failure.costsAnAttempt() ? attempt.number() : attempt.number() - 1;
        if (!table.release(attempt, attempts, dueAt, failure.reason())) {
            return;
        }
        if (next == null) {
            deadLetters.open(attempt.workId(), work, failure, attempts);
        } else if (failure.isForbidden()) {
            tasks.refuse(attempt, failure.reason(), now);
        } else if (failure.isYielded()) {
            tasks.throttle(work, next);
        } else if (failure.kind() == Failure.Kind.THROTTLED) {
            pauses.throttle(work.lane(), next);
        } else if (failure.kind() == Failure.Kind.CREDENTIALS) {
            pauses.pause(work.lane(), failure.reason(), next);
        } else if (failure.costsAnAttempt()) {
            log.info(
                    "{} in {} failed on attempt {} ({}); next at {}",
                    work.task(),
                    work.lane(),
                    attempts,
                    failure.kind().word(),
                    next);
        }
        events.publishEvent(new OutboxEvent.AttemptFailed(work, attempt.number(), failure, next));
    }
}
