package dev.waybill.provider.supplier;

import dev.waybill.order.Cancellations;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.provider.Providers;
import java.time.Clock;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The steps that open and close a dispatch. */
@Component("dispatches")
public class Dispatches {
    private final Providers providers;
    private final SentFiles files;
    private final Outbox outbox;
    private final Clock clock;

    Dispatches(Providers providers, SentFiles files, Outbox outbox, Clock clock) {
        this.providers = providers;
        this.files = files;
        this.outbox = outbox;
        this.clock = clock;
    }

    public Dispatch ofOrder(
            @Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Submission.VARIABLE) Submission submission) {
        return new OrderDispatch(Supplier.of(attempt, providers), submission, attempt, files);
    }

    public Dispatch ofCancellation(
            @Variable(Attempt.VARIABLE) Attempt attempt,
            @Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return new CancellationDispatch(
                Supplier.of(attempt, providers), request, attempt, files, outbox, clock.instant());
    }

    public void delivered(@Body String providerReference, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        dispatch.delivered(providerReference);
    }

    /** A notice is no confirmation, so staff are always told. */
    public Cancellations.Answer unconfirmed(@Variable(Attempt.VARIABLE) Attempt attempt) {
        return Cancellations.Answer.refused(
                attempt.partner() + " has been sent a cancellation, and has not confirmed it");
    }

    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        if (replayed.work().task().equals("cancel")) {
            CancellationDispatch.answer(replayed.work().subject(), files);
        }
    }
}
