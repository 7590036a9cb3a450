package dev.waybill.order;

import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import java.time.Duration;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** Plans an order again, when a timer is due or staff replay a dead letter about it. */
@Component("reviews")
public class Reviews {
    private final Dockets dockets;

    Reviews(Dockets dockets) {
        this.dockets = dockets;
    }

    /** If planning meets the need, that withdraws this work. If not, the need still stands and goes back to staff. */
    public void review(@Variable(Attempt.VARIABLE) Attempt attempt) {
        dockets.advance(attempt, docket -> {});
        Need unmet = Need.of(dockets.get(attempt.order())).get(attempt.work().key());
        if (unmet != null) {
            throw unmet.forStaff() == null
                    ? Failure.notYet("Not due yet by this node's clock", Duration.ofSeconds(1))
                    : Failure.refused(unmet.forStaff());
        }
    }
}
