package dev.waybill.order.steps;

import dev.waybill.audit.AuditProgress;
import dev.waybill.audit.AuditRuns;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.order.Status;
import dev.waybill.order.persistence.OrderTable;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.IdleWork;
import dev.waybill.outbox.OrderRef;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** Compares Waybill with itself: every open order must have work, a due time, a provider or a dead letter. */
@Component("orderAudits")
public class OrderAudits {

    /** One stage for each, because the index of orders goes by status. */
    private static final List<Status> OPEN = Arrays.stream(Status.values())
            .filter(status -> !status.isFinished())
            .toList();

    private static final Set<Finding.Kind> OWN_KINDS =
            Set.of(Finding.Kind.STALLED, Finding.Kind.HELD, Finding.Kind.STRANDED, Finding.Kind.STOPPED_ROUTE);

    private static final int BATCH_SIZE = 200;

    private final OrderTable table;
    private final OrderChecks checks;
    private final IdleWork idleWork;
    private final Findings findings;
    private final AuditRuns runs;

    OrderAudits(OrderTable table, OrderChecks checks, IdleWork idleWork, Findings findings, AuditRuns runs) {
        this.table = table;
        this.checks = checks;
        this.idleWork = idleWork;
        this.findings = findings;
        this.runs = runs;
    }

    public boolean hasOrdersLeft(@Variable(Attempt.VARIABLE) Attempt attempt) {
        return AuditProgress.of(attempt).stage() < OPEN.size();
    }

    public void checkOrders(@Variable(Attempt.VARIABLE) Attempt attempt) {
        AuditProgress progress = AuditProgress.of(attempt);
        NavigableMap<Long, OrderRef> batch = table.withStatus(
                OPEN.get(progress.stage()),
                progress.cursor().isEmpty() ? 0 : Long.parseLong(progress.cursor()),
                BATCH_SIZE);
        int mended = (int) batch.values().stream().filter(checks::check).count();
        runs.next(
                attempt,
                progress.plus(batch.size(), mended)
                        .movedTo(
                                batch.size() < BATCH_SIZE
                                        ? null
                                        : batch.lastKey().toString()));
    }

    public void checkLanes() {
        idleWork.abandonUnserved();
        for (IdleWork.StoppedTask stopped : idleWork.stoppedTasks()) {
            findings.note(
                    new Finding(Finding.Kind.STOPPED_ROUTE, stopped.lane(), null, stopped.task()),
                    "The route that takes outbox:%s/%s is stopped, and work is waiting for it. Start the route, or restart Waybill."
                            .formatted(stopped.lane(), stopped.task()),
                    Duration.ZERO);
        }
    }

    public void finish(@Variable(Attempt.VARIABLE) Attempt attempt) {
        AuditProgress progress = AuditProgress.of(attempt);
        // An order whose status changed during the walk may have been passed over.
        findings.notSeenSince(progress.startedAt(), OWN_KINDS).stream()
                .map(Finding::order)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(checks::check);
        findings.notSeenSince(progress.startedAt(), OWN_KINDS).forEach(findings::clear);
        runs.finish(attempt, progress);
    }
}
