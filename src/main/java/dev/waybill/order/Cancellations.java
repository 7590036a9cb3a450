package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.Attempt;
import dev.waybill.shipment.Facts;
import java.time.Clock;
import java.util.List;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** The steps of the cancel route that every provider shares. */
@Component("cancellations")
public class Cancellations {
    /** What a provider's cancel route is asked; it finds it in the {@code cancellation} variable. */
    public record Request(String reference, String providerReference, Order order, String poNumber) {
        public static final String VARIABLE = "cancellation";

        public Request(String reference, String providerReference, Order order) {
            this(reference, providerReference, order, "");
        }
    }

    /**
     * What that route answers.
     *
     * @param facts a {@code CANCELLED} verdict confirms the cancellation
     * @param refusal why not, if there is no such verdict
     */
    public record Answer(Facts facts, String refusal) {
        public static Answer confirmed() {
            return new Answer(new Facts(null, Facts.Verdict.CANCELLED, List.of()), "");
        }

        public boolean isRefusal() {
            return facts.verdict() != Facts.Verdict.CANCELLED;
        }

        public static Answer refused(String why) {
            return new Answer(Facts.NONE, why);
        }
    }

    private final OrderRepository orders;
    private final Clock clock;

    Cancellations(OrderRepository orders, Clock clock) {
        this.orders = orders;
        this.clock = clock;
    }

    public Request open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Fulfilment fulfilment =
                orders.get(attempt.order()).fulfilment(attempt.work().subject()).orElseThrow();
        return new Request(
                fulfilment.id,
                requireNonNull(fulfilment.providerReference()),
                fulfilment.contents(),
                requireNonNull(fulfilment.poNumber()));
    }

    public void record(@Variable(Attempt.VARIABLE) Attempt attempt, @Body Answer answer) {
        orders.finish(attempt, state -> {
            Fulfilment fulfilment = state.fulfilment(attempt.work().subject()).orElseThrow();
            fulfilment.learnRecallAnswer(
                    answer.facts, answer.refusal, state.cancelledBecause() != null, clock.instant());
        });
    }
}
