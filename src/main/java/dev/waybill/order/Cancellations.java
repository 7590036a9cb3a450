package dev.waybill.order;

import static java.util.Objects.requireNonNull;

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
    public record Request(String reference, String providerReference, Order order) {
        public static final String VARIABLE = "cancellation";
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

    private final Dockets dockets;
    private final Clock clock;

    Cancellations(Dockets dockets, Clock clock) {
        this.dockets = dockets;
        this.clock = clock;
    }

    public Request open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Fulfilment fulfilment = dockets.get(attempt.order())
                .fulfilment(attempt.work().subject())
                .orElseThrow();
        return new Request(fulfilment.id, requireNonNull(fulfilment.providerReference()), fulfilment.contents());
    }

    public void record(@Variable(Attempt.VARIABLE) Attempt attempt, @Body Answer answer) {
        dockets.finish(attempt, docket -> {
            Fulfilment fulfilment = docket.fulfilment(attempt.work().subject()).orElseThrow();
            fulfilment.learn(answer.facts, clock.instant());
            if (!fulfilment.isGivenBack()) {
                fulfilment.refuseCancellation(answer.refusal);
            }
        });
    }
}
