package dev.waybill.order.steps;

import dev.waybill.audit.AuditProgress;
import dev.waybill.audit.AuditRuns;
import dev.waybill.audit.AuditSettings;
import dev.waybill.order.PolledFulfilments;
import dev.waybill.order.PolledFulfilments.Polled;
import dev.waybill.order.Polls;
import dev.waybill.order.persistence.OrderTable;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.PartialFailureHandler;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** Compares Waybill with a provider: its open fulfilments, and then those that were lately cancelled. */
@Component("providerAudits")
@org.springframework.core.annotation.Order(0) // Ahead of the handler that ends a failed audit.
public class ProviderAudits implements PartialFailureHandler {

    private enum Stage {
        OPEN,
        CANCELLED,
        END
    }

    private static final int MOST_FAILED_STEPS = 3;

    private final OrderTable table;
    private final Providers providers;
    private final PollReviews open;
    private final CancelledReviews cancelled;
    private final AuditRuns runs;
    private final AuditSettings settings;
    private final Clock clock;

    ProviderAudits(
            OrderTable table,
            Providers providers,
            PollReviews open,
            CancelledReviews cancelled,
            AuditRuns runs,
            AuditSettings settings,
            Clock clock) {
        this.table = table;
        this.providers = providers;
        this.open = open;
        this.cancelled = cancelled;
        this.runs = runs;
        this.settings = settings;
        this.clock = clock;
    }

    public Polls.Batch nextBatch(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Provider provider = providerOf(attempt);
        AuditProgress progress = AuditProgress.of(attempt);
        int size = provider.pollBatchSize();
        Instant now = clock.instant();
        List<Polled> rows = switch (stageOf(progress)) {
            case OPEN -> table.open(provider.name(), progress.cursor(), size + 1);
            case CANCELLED ->
                provider.can(Capability.LOOK_UP)
                        ? table.cancelled(
                                provider.name(),
                                now.minus(settings.recent()),
                                now.minus(settings.listingTimeFor(provider.pollInterval())),
                                progress.cursor(),
                                size + 1)
                        : List.of();
            case END -> List.of();
        };
        Polls.Batch page = Polls.Batch.of(provider.name(), rows, size, now);
        // One that is known to fail its batch is left to the poll.
        List<Polled> readable = page.fulfilments().all().stream()
                .filter(polled -> !open.isKnownUnreadable(provider.name(), polled))
                .toList();
        return new Polls.Batch(provider.name(), page.next(), new PolledFulfilments(readable, now));
    }

    public void finish(@Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Polls.Batch.VARIABLE) Polls.Batch batch) {
        Provider provider = providerOf(attempt);
        AuditProgress progress = AuditProgress.of(attempt);
        if (stageOf(progress) == Stage.END) {
            if (progress.checked() == 0 && progress.failedSteps() > 0) {
                throw Failure.refused("Every call failed");
            }
            runs.awaitFollowUps(attempt, Set.of(LookUps.TASK));
            runs.finish(
                    attempt,
                    progress.withUnchecked(
                            provider.can(Capability.LOOK_UP)
                                    ? List.of()
                                    : List.of("Whether it still has each order, because it cannot look one up.")));
            return;
        }
        PolledFulfilments asked = batch.fulfilments();
        int followedUp = stageOf(progress) == Stage.OPEN
                ? open.review(batch)
                : (int) asked.all().stream()
                        .filter(polled -> cancelled.review(provider, polled, asked.askedAt()))
                        .count();
        List<String> unstored = asked.all().stream()
                .flatMap(polled -> asked.failureOf(polled).map(why -> "Order " + polled.order() + ": " + why).stream())
                .toList();
        AuditProgress counted =
                asked.all().isEmpty() ? progress : progress.plus(asked.all().size() - unstored.size(), followedUp);
        runs.next(attempt, counted.withUnchecked(unstored).movedTo(batch.next()));
    }

    /** A batch that fails is left to the poll, which finds the order at fault. If nothing answers, the audit fails. */
    @Override
    public boolean takesOver(Attempt attempt, Failure failure) {
        Work work = attempt.work();
        if (!work.task().equals(AuditRuns.TASK)
                || !failure.costsAnAttempt()
                || providers.all().stream()
                        .noneMatch(provider -> provider.lane().equals(work.lane()))) {
            return false;
        }
        AuditProgress progress = AuditProgress.of(attempt);
        Polls.Batch batch = nextBatch(attempt);
        List<Polled> asked = batch.fulfilments().all();
        if (asked.isEmpty() || progress.failedSteps() >= MOST_FAILED_STEPS) {
            return false;
        }
        String which = asked.size() == 1 ? "Order " : "A batch of " + asked.size() + " orders, starting with ";
        runs.next(
                attempt,
                progress.afterFailedStep(which + asked.get(0).order() + ": " + failure.reason())
                        .movedTo(batch.next()));
        return true;
    }

    private Provider providerOf(Attempt attempt) {
        return providers.find(attempt.partner()).orElseThrow();
    }

    private static Stage stageOf(AuditProgress progress) {
        return Stage.values()[progress.stage()];
    }
}
