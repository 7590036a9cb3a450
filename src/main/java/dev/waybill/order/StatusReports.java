package dev.waybill.order;

import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.persistence.OrderTable;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** The one door for news from providers and carriers, whether it came by webhook or by poll. */
@Component("statusReports")
public class StatusReports {
    /** Some carriers never report delivery, and their parcels must not be polled for ever. */
    private static final Duration FOLLOW_SHIPPED_FOR = Duration.ofDays(60);

    private final OrderTable table;
    private final OrderRepository orders;
    private final Clock clock;

    StatusReports(OrderTable table, OrderRepository orders, Clock clock) {
        this.table = table;
        this.orders = orders;
        this.clock = clock;
    }

    /** Returns a line for the partner's log. News of orders that Waybill did not send is ignored. */
    public String record(StatusReport report) {
        String theirs = report.facts().providerReference();
        Optional<OrderTable.Located> found = table.locate(report.provider(), report.reference(), theirs);
        found.ifPresent(located -> orders.change(
                located.order(),
                state -> state.fulfilment(located.fulfilmentId()).ifPresent(fulfilment -> learn(fulfilment, report))));
        return found.map(located -> "News of " + located.order())
                .orElse("Ignored news of " + theirs + ", which Waybill did not send");
    }

    private void learn(Fulfilment fulfilment, StatusReport report) {
        Instant now = clock.instant();
        if (report.notice()) {
            fulfilment.learnFromNotice(report.facts(), now);
        } else {
            fulfilment.learn(report.facts(), now);
        }
        if (report.last()
                || (fulfilment.status().hasShipped()
                        && fulfilment.state() instanceof FulfilmentState.Accepted accepted
                        && accepted.at().plus(FOLLOW_SHIPPED_FOR).isBefore(now))) {
            fulfilment.reports().unfollow();
        }
    }
}
