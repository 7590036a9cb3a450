package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.Planner;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.storage.BadItems;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/**
 * Brings {@link Bookings} up to date with the catalogue at a batch's cut-off. An order that changes has to pass its hooks
 * and be booked again, so the batch waits a little for it.
 */
@Component("rebookings")
public class Rebookings {
    /** A slow hook must not keep the other members back. An order that misses the batch goes with the next. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    private static final Duration PAUSE = Duration.ofMillis(250);

    private final OrderRepository orders;
    private final Planner planner;
    private final Outbox outbox;
    private final BadItems badItems;
    private final Clock clock;

    /** By the batch's work. Losing it only makes a wait longer. */
    private final Map<Long, Instant> waitEnds = new ConcurrentHashMap<>();

    Rebookings(OrderRepository orders, Planner planner, Outbox outbox, BadItems badItems, Clock clock) {
        this.orders = orders;
        this.planner = planner;
        this.outbox = outbox;
        this.badItems = badItems;
        this.clock = clock;
    }

    /** An order that fails here is left to the batch, which gives it a dead letter. */
    public void followCatalogue(@Variable(Attempt.VARIABLE) Attempt batch) {
        boolean anyOnItsWay = false;
        for (Work submission : outbox.waiting(batch.work().lane(), RequiredWork.SUBMIT)) {
            anyOnItsWay |=
                    badItems.map(List.of(submission), this::refresh).done().contains(true);
        }
        Instant now = clock.instant();
        if (anyOnItsWay && now.isBefore(waitEnds.computeIfAbsent(batch.workId(), any -> now.plus(LONGEST_WAIT)))) {
            throw Failure.notYet("Waiting for changed orders to be booked again", PAUSE);
        }
        waitEnds.remove(batch.workId());
    }

    /** Returns whether the fulfilment is about to be booked again. */
    private boolean refresh(Work submission) {
        OrderRef ref = requireNonNull(submission.order());
        OrderState copy = orders.get(ref);
        Fulfilment fulfilment = copy.fulfilment(submission.subject())
                .filter(Fulfilment::isUnsent)
                .orElse(null);
        if (fulfilment == null) {
            return false;
        } else if (fulfilment.booked() == null) {
            return fulfilment.revision() > 0 && isUntried(ref, fulfilment.provider);
        } else if (!planner.changes(copy, fulfilment.id, clock.instant())) {
            return false;
        }
        orders.change(ref, state -> {});
        return true;
    }

    private boolean isUntried(OrderRef ref, String provider) {
        return outbox.pending(ref).stream()
                .anyMatch(work -> work.kind().equals(RequiredWork.SUBMIT)
                        && provider.equals(work.partner())
                        && work.lastError() == null);
    }
}
