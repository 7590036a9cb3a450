package dev.waybill.order;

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
    private final Dockets dockets;
    private final Planner planner;
    private final Providers providers;
    private final Clock clock;

    Submissions(Dockets dockets, Planner planner, Providers providers, Clock clock) {
        this.planner = planner;
        this.dockets = dockets;
        this.providers = providers;
        this.clock = clock;
    }

    public Submission open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        String id = attempt.work().subject();
        if (planner.isStale(() -> dockets.get(attempt.order()), id, clock.instant())) {
            dockets.advance(attempt, current -> {});
            throw Failure.notYet("Its mappings changed while it waited", Duration.ZERO);
        }
        return dockets.read(attempt.order(), (docket, views) -> {
            Fulfilment fulfilment = docket.fulfilment(id)
                    .filter(found -> found.isWanted() || found.needsFindingOut())
                    .orElseThrow(() -> Failure.notYet("The order changed as the attempt began", Duration.ofSeconds(1)));
            return new Submission(
                    attempt,
                    fulfilment,
                    providers.can(fulfilment.provider, Capability.SHIPMENT_ON_SUBMISSION),
                    dockets,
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
