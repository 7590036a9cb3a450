package dev.waybill.store;

import dev.waybill.event.Event;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Queues each event for its order's store. A later event never overtakes an earlier one, even a dead letter. */
@Component
class StorePublisher {
    private final Outbox outbox;

    StorePublisher(Outbox outbox) {
        this.outbox = outbox;
    }

    @EventListener
    void on(Event event) {
        OrderRef order = event.order();
        if (order != null && event.type().reachesStore()) {
            outbox.add(event.delivery(Store.laneOf(order.store()), "publish", Work.Sequencing.STRICT));
        }
    }
}
