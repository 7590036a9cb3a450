package dev.waybill.order.steps;

import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import java.time.Duration;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** Plans an order again, when a timer is due or staff replay a dead letter about it. */
@Component("reviews")
public class Reviews {
    private final OrderRepository orders;

    Reviews(OrderRepository orders) {
        this.orders = orders;
    }

    /** If planning meets the need, that withdraws this work. If not, the need still stands and goes back to staff. */
    public void review(@Variable(Attempt.VARIABLE) Attempt attempt) {
        orders.advance(attempt, state -> {});
        RequiredWork unmet =
                RequiredWork.of(orders.get(attempt.order())).get(attempt.work().key());
        if (unmet != null) {
            throw unmet.forStaff() == null
                    ? Failure.notYet("Not due yet by this node's clock", Duration.ofSeconds(1))
                    : Failure.refused(unmet.forStaff());
        }
    }
}
