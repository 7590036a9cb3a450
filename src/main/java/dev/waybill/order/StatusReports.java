package dev.waybill.order;

import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.persistence.OrderTable;
import dev.waybill.outbox.Thrown;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** The one door for news from providers and carriers, whether it came by webhook or by poll. */
@Component("statusReports")
public class StatusReports {

    private static final Logger log = LoggerFactory.getLogger(StatusReports.class);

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

    /** As {@link #record}, but a poll goes on past a report that cannot be stored, and answers for it afterwards. */
    public String take(@Body StatusReport report, @Variable(Polls.Batch.VARIABLE) @Nullable Object batch) {
        try {
            return record(report);
        } catch (RuntimeException e) {
            if (batch instanceof Polls.Batch polled && polled.fulfilments().noteFailure(report, Thrown.describe(e))) {
                log.warn(
                        "Cannot store what {} says of {}",
                        report.provider(),
                        report.facts().providerReference(),
                        e);
                return "";
            }
            throw e;
        }
    }

    private void learn(Fulfilment fulfilment, StatusReport report) {
        Instant now = clock.instant();
        if (report.notice()) {
            fulfilment.learnFromNotice(report.facts(), now);
        } else {
            fulfilment.learnFromRead(report.facts(), now);
        }
        if (report.last() || fulfilment.shippedLongAgo(now)) {
            fulfilment.reports().unfollow();
        }
    }
}
