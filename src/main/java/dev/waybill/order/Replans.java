package dev.waybill.order;

import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.storage.BadItems;
import java.time.Clock;
import java.time.Duration;
import java.util.NavigableMap;
import org.apache.camel.Variable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Plans again the orders that could not be routed, after a change that may have made way for them. */
@Component("replans")
public class Replans {
    private static final int BATCH_SIZE = 100;
    /** Long enough for an order that is being committed on another node to be seen. */
    private static final Duration GRACE = Duration.ofMillis(250);

    private static final Logger log = LoggerFactory.getLogger(Replans.class);

    private final OrderRepository orders;
    private final Outbox outbox;
    private final Clock clock;
    private final BadItems badItems;

    Replans(OrderRepository orders, Outbox outbox, Clock clock, BadItems badItems) {
        this.orders = orders;
        this.outbox = outbox;
        this.clock = clock;
        this.badItems = badItems;
    }

    /** Joins the caller's transaction. */
    public void request() {
        outbox.add(work(0), clock.instant().plus(GRACE));
    }

    /** An order that fails keeps the dead letter that it already has, and the next change tries it again. */
    public void replan(@Variable(Attempt.VARIABLE) Attempt attempt) {
        NavigableMap<Long, OrderRef> waiting = outbox.ordersWith(
                RequiredWork.ORDERS,
                RequiredWork.ROUTE,
                Long.parseLong(attempt.work().subject()),
                BATCH_SIZE);
        waiting.values()
                .forEach(order -> badItems.tryOne(() -> orders.change(order, state -> {}))
                        .ifPresent(reason -> log.warn("Cannot plan {} again: {}", order, reason)));
        outbox.finish(attempt, () -> {
            if (waiting.size() == BATCH_SIZE) {
                outbox.add(work(waiting.lastKey()));
            }
        });
    }

    private static Work work(long after) {
        return Work.once(RequiredWork.ORDERS, "replan", Long.toString(after));
    }
}
