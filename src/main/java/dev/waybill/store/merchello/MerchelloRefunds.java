package dev.waybill.store.merchello;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.StoreOrders;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The steps of a refund. Of a payment, only its id and what is left to refund are read, and nothing is kept. */
@Component("merchelloRefunds")
public class MerchelloRefunds {
    /** @param marker goes into the refund's reason, where it can be looked for */
    public record Wish(String invoiceId, BigDecimal amount, String marker, String reason) {
        static final String VARIABLE = "refund";
    }

    record Refund(
            BigDecimal amount,
            String reason,
            @JsonProperty("isManualRefund") boolean manual) {}

    private final StoreOrders memories;
    private final Outbox outbox;
    private final Timeline timeline;
    private final Clock clock;

    MerchelloRefunds(StoreOrders memories, Outbox outbox, Timeline timeline, Clock clock) {
        this.memories = memories;
        this.outbox = outbox;
        this.timeline = timeline;
        this.clock = clock;
    }

    public Wish open(String subject) {
        return Json.read(subject, Wish.class);
    }

    public Call listPayments(@Variable(Wish.VARIABLE) Wish wish) {
        return Payments.list(wish.invoiceId);
    }

    public Call preview(@Body Reply payments, @Variable(Wish.VARIABLE) Wish wish) {
        return Call.post(payment(payments, wish) + "/preview-refund", Map.of(), Map.of("amount", wish.amount))
                .repeatable();
    }

    public boolean isMissing(@Body Reply payments, @Variable(Wish.VARIABLE) Wish wish) {
        return !Payments.in(payments).hasRefundWith(wish.marker);
    }

    /** The gateway may have paid out without Merchello recording it, so after an unknown outcome a person decides. */
    public Call request(
            @Body Reply payments, @Variable(Wish.VARIABLE) Wish wish, @Variable(Attempt.VARIABLE) Attempt attempt) {
        String payment = payment(payments, wish);
        if (mark(attempt, wish, true)) {
            mark(attempt, wish, false);
            throw Failure.of(
                            Failure.Kind.UNKNOWN_OUTCOME,
                            "A refund of " + wish.amount
                                    + " was asked for, and Merchello does not show it. Look at the payment provider: replay only if it did not pay")
                    .withoutRetry();
        }
        return Call.post(
                payment + "/refund", Map.of(), new Refund(wish.amount, wish.reason + " " + wish.marker, false));
    }

    @EventListener
    void on(OutboxEvent.AttemptFailed failed) {
        if (failed.work().task().equals("refund") && failed.failure().nothingSent()) {
            memories.markBegun(
                    requireNonNull(failed.work().order()), open(failed.work().subject()).marker, false);
        }
    }

    public void done(@Variable(Wish.VARIABLE) Wish wish, @Variable(Attempt.VARIABLE) Attempt attempt) {
        outbox.finish(
                attempt,
                () -> timeline.record(Event.notice(
                        EventType.ORDER_REFUNDED,
                        clock.instant(),
                        attempt.order(),
                        attempt.work().lane(),
                        attempt.partner() + " has refunded " + wish.amount)));
    }

    private boolean mark(Attempt attempt, Wish wish, boolean begun) {
        AtomicBoolean was = new AtomicBoolean();
        outbox.advance(attempt, () -> was.set(memories.markBegun(attempt.order(), wish.marker, begun)));
        return was.get();
    }

    private static String payment(Reply payments, Wish wish) {
        return Payments.in(payments)
                .idOfOneWithLeft(wish.amount)
                .map(id -> Merchello.API + "/payments/" + Call.encode(id))
                .orElseThrow(() -> Failure.refused(
                        "No one payment has " + wish.amount + " left to refund. Refund it in Merchello"));
    }
}
