package dev.waybill.order;

import dev.waybill.event.Timeline;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.shipment.Item;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Orders as the API shows them. */
@Component
public class OrderQueries {
    /** @param pending unfinished work, each with its next attempt */
    public record OrderView(
            String id,
            String store,
            String number,
            Status status,
            boolean paid,
            List<FulfilmentView> fulfilments,
            List<Item> unroutable,
            List<Outbox.Pending> pending,
            List<Timeline.Entry> timeline) {}

    private final Dockets dockets;
    private final OrderTable table;
    private final Outbox outbox;
    private final Timeline timeline;

    OrderQueries(Dockets dockets, OrderTable table, Outbox outbox, Timeline timeline) {
        this.dockets = dockets;
        this.table = table;
        this.outbox = outbox;
        this.timeline = timeline;
    }

    public OrderView get(OrderRef ref) {
        return dockets.read(
                ref,
                (docket, fulfilments) -> new OrderView(
                        ref.id(),
                        ref.store(),
                        docket.placed().number(),
                        docket.status(),
                        docket.placed().paid(),
                        fulfilments,
                        docket.unroutable,
                        outbox.pending(ref),
                        timeline.of(ref)));
    }

    public Optional<Standing> standing(OrderRef ref) {
        return dockets.find(ref).map(Standing::of);
    }

    public Instant receivedAt(OrderRef ref) {
        return table.receivedAt(ref);
    }
}
