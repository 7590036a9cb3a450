package dev.waybill.order.steps;

import dev.waybill.order.Submission;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.Planner;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Providers;
import dev.waybill.shipment.Facts;
import java.time.Clock;
import java.time.Duration;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** The steps of the submit route that every provider shares. */
@Component("submissions")
public class Submissions {
    private final OrderRepository orders;
    private final Planner planner;
    private final Providers providers;
    private final Clock clock;

    Submissions(OrderRepository orders, Planner planner, Providers providers, Clock clock) {
        this.planner = planner;
        this.orders = orders;
        this.providers = providers;
        this.clock = clock;
    }

    public Submission open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        String id = attempt.work().subject();
        if (planner.isStale(() -> orders.get(attempt.order()), id, clock.instant())) {
            orders.advance(attempt, current -> {});
            throw Failure.notYet("Its mappings changed while it waited", Duration.ZERO);
        }
        return orders.read(attempt.order(), (state, views) -> {
            Fulfilment fulfilment = state.fulfilment(id)
                    .filter(found -> found.isWanted() || found.needsFindingOut())
                    .orElseThrow(() -> Failure.notYet("The order changed as the attempt began", Duration.ofSeconds(1)));
            return new Submission(
                    attempt,
                    fulfilment,
                    new Submission.Sale(
                            state.ref.store(), state.paidAt, state.facts().tags()),
                    providers.can(fulfilment.provider, Capability.SHIPMENT_ON_SUBMISSION),
                    orders,
                    clock);
        });
    }

    public void handOver(@Variable(Submission.VARIABLE) Submission submission) {
        submission.handOver(null);
    }

    public void accepted(@Variable(Submission.VARIABLE) Submission submission, @Body Facts facts) {
        submission.accepted(facts);
    }

    /** Ends the attempt. Its work is withdrawn by now, unless the order was released again meanwhile. */
    public void neverArrived(@Variable(Submission.VARIABLE) Submission submission) {
        submission.neverArrived();
        throw Failure.notYet("It never arrived", Duration.ZERO);
    }
}
