package dev.waybill.order.steps;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.ApiException;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.DeadLetterDecisions;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.DeadLetter;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import java.time.Clock;
import java.util.function.Consumer;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Tells an order what the outbox did with its work, in the same transaction. */
@Component
class WorkOutcomes {
    private final OrderRepository orders;
    private final Clock clock;

    WorkOutcomes(OrderRepository orders, Clock clock) {
        this.orders = orders;
        this.clock = clock;
    }

    @EventListener
    void on(OutboxEvent.AttemptFailed failed) {
        Work work = failed.work();
        boolean unsent = failed.failure().nothingSent();
        boolean dead = failed.nextAttempt() == null;
        if (work.task().equals(RequiredWork.SUBMIT) && (unsent || dead)) {
            change(
                    work,
                    order -> order.fulfilment(work.subject()).ifPresent(fulfilment -> {
                        if (unsent) {
                            fulfilment.discountSend();
                        }
                        if (dead) {
                            fulfilment.fail(failed.failure().reason());
                        }
                    }));
        }
    }

    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        Work work = replayed.work();
        if (DeadLetter.ABOUT_UNITS.contains(work.task())) {
            change(work, order -> new DeadLetterDecisions(order, replayed.by(), clock.instant()).replayed(work));
        }
    }

    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        Work work = resolved.work();
        boolean shipped = resolved.outcome() == DeadLetter.Outcome.SHIPPED;
        if (DeadLetter.ABOUT_UNITS.contains(work.task())) {
            change(
                    work,
                    order -> new DeadLetterDecisions(order, resolved.by(), clock.instant()).resolved(work, shipped));
        } else if (shipped) {
            throw ApiException.conflict("This dead letter is not about units, so it cannot be resolved as shipped.");
        } else if (work.task().equals(RequiredWork.SCREEN)) {
            change(work, order -> {
                order.passScreening(order.placed(), order.placed());
                order.hold("Held because its hooks could not run", order.holds()::holdByStaff);
            });
        }
    }

    private void change(Work work, Consumer<OrderState> change) {
        orders.change(requireNonNull(work.order()), change);
    }
}
