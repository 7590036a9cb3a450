package dev.waybill.order.steps;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.InPlaceChange;
import dev.waybill.order.LookUp;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.InPlaceAttempt;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.OutboxSettings;
import dev.waybill.outbox.PartialFailureHandler;
import dev.waybill.outbox.Work;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The steps of the change-in-place route that every provider shares. */
@Component("inPlaceChanges")
public class InPlaceSteps implements PartialFailureHandler {
    /** The parcel is on its way to the door meanwhile, so a recall does not wait for the whole retry schedule. */
    private static final int MOST_ATTEMPTS = 2;

    private final OrderRepository orders;
    private final OutboxSettings retries;
    private final Clock clock;

    InPlaceSteps(OrderRepository orders, OutboxSettings retries, Clock clock) {
        this.orders = orders;
        this.retries = retries;
        this.clock = clock;
    }

    public LookUp lookUp(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Fulfilment fulfilment = fulfilmentOf(attempt);
        return new LookUp(fulfilment.id, fulfilment.providerReference(), clock.instant());
    }

    /** If the read has made the change needless, its work is withdrawn by now, and the attempt ends here. */
    public InPlaceChange begin(@Variable(Attempt.VARIABLE) Attempt attempt, @Variable(LookUp.VARIABLE) LookUp lookUp) {
        AtomicReference<InPlaceChange> change = new AtomicReference<>();
        orders.advance(attempt, order -> {
            Fulfilment fulfilment = order.fulfilment(lookUp.reference()).orElseThrow();
            if (!fulfilment.reports().wasReadSince(lookUp.askedAt())
                    || fulfilment.units().beingPrepared().isEmpty()) {
                throw Failure.of(Failure.Kind.TRANSIENT, attempt.partner() + " shows no parcel of the order")
                        .withoutRedelivery();
            }
            change.set(new InPlaceAttempt(order, fulfilment.id).begin());
        });
        return requireNonNull(change.get());
    }

    public void record(
            @Variable(Attempt.VARIABLE) Attempt attempt,
            @Variable(InPlaceChange.VARIABLE) InPlaceChange change,
            @Body InPlaceChange.Answer answer) {
        String refusal = answer.refusal();
        if (refusal != null && change.kind() == InPlaceChange.Kind.RELEASE) {
            throw Failure.of(Failure.Kind.TRANSIENT, attempt.partner() + " did not end Waybill's hold: " + refusal)
                    .withoutRedelivery();
        }
        orders.finish(attempt, order -> {
            InPlaceAttempt made = new InPlaceAttempt(order, attempt.work().subject());
            if (refusal == null) {
                made.confirm(change, clock.instant());
            } else {
                made.refuse(change.kind(), refusal, !answer.changedSome());
            }
        });
    }

    /** A hold or an address that keeps failing counts as refused. A release is retried, and ends as a dead letter. */
    @Override
    public boolean takesOver(Attempt attempt, Failure failure) {
        if (!isOurs(attempt.work()) || !failure.costsAnAttempt()) {
            return false;
        }
        InPlaceChange.Kind kind = fulfilmentOf(attempt).changes().next;
        boolean last = failure.kind() == Failure.Kind.REFUSED
                || attempt.number() >= Math.min(MOST_ATTEMPTS, retries.delays().size() + 1);
        if (!last || kind == null || kind == InPlaceChange.Kind.RELEASE) {
            return false;
        }
        orders.finish(
                attempt,
                order -> new InPlaceAttempt(order, attempt.work().subject()).refuse(kind, failure.reason(), false));
        return true;
    }

    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        Work work = resolved.work();
        if (isOurs(work)) {
            orders.change(
                    requireNonNull(work.order()),
                    order -> new InPlaceAttempt(order, work.subject()).leaveReleaseToStaff(clock.instant()));
        }
    }

    private static boolean isOurs(Work work) {
        return work.task().equals(RequiredWork.CHANGE_IN_PLACE) && work.order() != null;
    }

    private Fulfilment fulfilmentOf(Attempt attempt) {
        return orders.get(attempt.order()).fulfilment(attempt.work().subject()).orElseThrow();
    }
}
