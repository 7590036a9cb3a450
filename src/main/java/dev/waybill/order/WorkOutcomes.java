package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import java.util.function.Consumer;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Tells an order what the outbox did with its work, in the same transaction. */
@Component
class WorkOutcomes {
    private final Dockets dockets;

    WorkOutcomes(Dockets dockets) {
        this.dockets = dockets;
    }

    @EventListener
    void on(OutboxEvent.AttemptFailed failed) {
        boolean unsent = failed.failure().nothingSent();
        boolean dead = failed.nextAttempt() == null;
        if (failed.work().task().equals(Need.SUBMIT) && (unsent || dead)) {
            change(failed.work(), fulfilment -> {
                if (unsent) {
                    fulfilment.discountSend();
                }
                if (dead) {
                    fulfilment.fail(failed.failure().reason());
                }
            });
        }
    }

    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        if (replayed.work().task().equals(Need.SUBMIT)) {
            change(replayed.work(), fulfilment -> fulfilment.fail(null));
        }
    }

    /** Resolving means that staff have dealt with it, perhaps by shipping it themselves. Waybill must then stay out. */
    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        Work work = resolved.work();
        String closed = "Closed by " + resolved.by();
        switch (work.task()) {
            case Need.SUBMIT -> change(work, fulfilment -> fulfilment.close(closed));
            case Need.CANCEL, Need.DISCREPANCY ->
                change(work, fulfilment -> {
                    if (fulfilment.cancellation() != null && !fulfilment.isGivenBack()) {
                        fulfilment.moveCancellation(Cancellation.State.LEFT_TO_STAFF);
                    }
                });
            case Need.ROUTE ->
                dockets.change(requireNonNull(work.order()), docket -> docket.waived.addAll(docket.unroutable));
            case Need.SCREEN ->
                dockets.change(requireNonNull(work.order()), docket -> {
                    docket.passScreening(docket.placed());
                    docket.hold("Held because its hooks could not run", docket.holds::holdByStaff);
                });
            default -> {
                // Other work leaves the order as it is.
            }
        }
    }

    private void change(Work work, Consumer<Fulfilment> change) {
        dockets.change(
                requireNonNull(work.order()),
                docket -> docket.fulfilment(work.subject()).ifPresent(change));
    }
}
