package dev.waybill.order.steps;

import dev.waybill.audit.AuditRuns;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.order.Status;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.DeadLetters;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Thrown;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Provider;
import dev.waybill.storage.Database;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Checks that something will move one order on, and that it has not sat too long where it is. */
@Component
class OrderChecks {

    /** Staff can resolve these and leave the order as it is, so their absence is no fault. */
    private static final Set<String> MAY_BE_ABSENT = Set.of(RequiredWork.DISCREPANCY, RequiredWork.POLL);

    private final OrderRepository orders;
    private final TimeLimits limits;
    private final Findings findings;
    private final DeadLetters deadLetters;
    private final Database database;
    private final Outbox outbox;

    OrderChecks(
            OrderRepository orders,
            TimeLimits limits,
            Findings findings,
            DeadLetters deadLetters,
            Database database,
            Outbox outbox) {
        this.deadLetters = deadLetters;
        this.orders = orders;
        this.limits = limits;
        this.findings = findings;
        this.database = database;
        this.outbox = outbox;
    }

    /** Returns whether it mended anything. */
    boolean check(OrderRef ref) {
        try {
            // Nearly every order is sound, so the first look takes no lock.
            OrderState order = orders.get(ref);
            boolean isSound = lostWork(order).isEmpty() && differences(order).isEmpty();
            return !isSound && database.writeAndGet(() -> mendAndReport(ref));
        } catch (RuntimeException e) {
            findings.note(
                    stranded(ref),
                    "Waybill cannot check this order, so it may be unable to move it on. Report this fault: "
                            + Thrown.describe(e),
                    Duration.ofMillis(1));
            return false;
        }
    }

    private boolean mendAndReport(OrderRef ref) {
        ref.lock(database);
        OrderState order = orders.get(ref);
        List<RequiredWork> lost = lostWork(order);
        lost.forEach(required -> restore(order, required));
        Map<Finding, String> left = differences(order);
        boolean wasStranded = left.containsKey(stranded(ref));
        if (wasStranded) {
            orders.change(ref, planAgain -> {});
            left = differences(orders.get(ref));
        }
        left.forEach((finding, reason) -> findings.note(finding, reason, Duration.ZERO));
        return !lost.isEmpty() || (wasStranded && !left.containsKey(stranded(ref)));
    }

    private List<RequiredWork> lostWork(OrderState order) {
        return RequiredWork.of(order).values().stream()
                .filter(required -> !MAY_BE_ABSENT.contains(required.work().task()))
                .filter(required -> !outbox.has(required.work().key()))
                .toList();
    }

    /** A submission that had failed for good goes back to staff, who may have dealt with it by hand. */
    private void restore(OrderState order, RequiredWork required) {
        Work work = required.work();
        String forStaff = work.task().equals(RequiredWork.SUBMIT)
                ? order.fulfilment(work.subject()).orElseThrow().state().failure()
                : required.forStaff();
        if (forStaff != null) {
            outbox.addDeadLetter(work, forStaff);
        } else if (required.dueAt() != null) {
            outbox.add(work, required.dueAt());
        } else {
            outbox.add(work);
        }
    }

    private Map<Finding, String> differences(OrderState order) {
        Map<Finding, String> found = new LinkedHashMap<>();
        if (order.status().isFinished()) {
            return found;
        }
        List<Outbox.Pending> pending = outbox.pending(order.ref);
        for (Fulfilment fulfilment : order.fulfilments()) {
            boolean staffKnow = fulfilment.isMissing()
                    || pending.stream()
                            .anyMatch(work -> fulfilment.provider.equals(work.partner())
                                    && work.isDeadLetter()
                                    && !work.kind().equals(Finding.Kind.STALLED.task()));
            if (!staffKnow) {
                limits.stalled(order, fulfilment).ifPresent(reason -> found.put(stalled(order, fulfilment), reason));
            }
        }
        Set<String> tasks = pending.stream().map(Outbox.Pending::kind).collect(Collectors.toCollection(HashSet::new));
        tasks.removeAll(Set.of(Finding.Kind.HELD.task(), Finding.Kind.STRANDED.task()));
        if (limits.waitsForAPerson(order)) {
            if (!tasks.contains(Finding.Kind.MISSING_IN_STORE.task()) && !tasks.contains("read")) {
                limits.heldTooLong(order).ifPresent(reason -> found.put(own(Finding.Kind.HELD, order.ref), reason));
            }
        } else if (tasks.isEmpty()
                && order.stated().paid()
                && order.fulfilments().stream().noneMatch(Fulfilment::holdsUnits)
                && !wasLeftAsFailed(order)) {
            found.put(
                    stranded(order.ref),
                    "Order %s is %s, but no work, timer or provider will move it on. Look at its lines, then reroute, ship or cancel what is left."
                            .formatted(
                                    order.details().number(),
                                    order.status().word().replace('_', ' ')));
        }
        return found;
    }

    /** In the first release, an order stayed failed when staff resolved its dead letter and dealt with it themselves. */
    private boolean wasLeftAsFailed(OrderState order) {
        return order.status() == Status.FAILED
                && deadLetters.wasResolved(order.ref, Set.of(RequiredWork.SUBMIT, RequiredWork.ROUTE));
    }

    private static Finding stalled(OrderState order, Fulfilment fulfilment) {
        return new Finding(Finding.Kind.STALLED, Provider.laneOf(fulfilment.provider), order.ref, fulfilment.id);
    }

    private static Finding stranded(OrderRef ref) {
        return own(Finding.Kind.STRANDED, ref);
    }

    private static Finding own(Finding.Kind kind, OrderRef ref) {
        return new Finding(kind, AuditRuns.OWN_LANE, ref, "");
    }
}
