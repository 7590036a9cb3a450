package dev.waybill.order;

import dev.waybill.api.Page;
import dev.waybill.event.Timeline;
import dev.waybill.order.ledger.FulfilmentViews;
import dev.waybill.order.ledger.LineViews;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.persistence.OrderSearch;
import dev.waybill.order.persistence.OrderTable;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.shipment.Item;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Orders as the API, the console and connectors see them. */
@Component
public class OrderQueries {
    /**
     * @param pending unfinished work, each with its next attempt
     * @param shippingAddress with any correction that staff have made; null once erased
     */
    public record OrderView(
            String id,
            String store,
            String number,
            Status status,
            boolean paid,
            List<FulfilmentView> fulfilments,
            List<Item> unroutable,
            List<Outbox.Pending> pending,
            List<Timeline.Entry> timeline,
            @Nullable Address shippingAddress,
            @Nullable String email,
            List<LineView> lines) {
        public OrderView(
                String id,
                String store,
                String number,
                Status status,
                boolean paid,
                List<FulfilmentView> fulfilments,
                List<Item> unroutable,
                List<Outbox.Pending> pending,
                List<Timeline.Entry> timeline) {
            this(id, store, number, status, paid, fulfilments, unroutable, pending, timeline, null, null, List.of());
        }
    }

    private final OrderRepository orders;
    private final OrderTable table;
    private final OrderSearch search;
    private final Outbox outbox;
    private final Timeline timeline;

    OrderQueries(OrderRepository orders, OrderTable table, OrderSearch search, Outbox outbox, Timeline timeline) {
        this.orders = orders;
        this.table = table;
        this.search = search;
        this.outbox = outbox;
        this.timeline = timeline;
    }

    public OrderView get(OrderRef ref) {
        return orders.read(
                ref,
                (order, fulfilments) -> new OrderView(
                        ref.id(),
                        ref.store(),
                        order.stated().number(),
                        order.status(),
                        order.stated().paid(),
                        fulfilments,
                        order.ledger().items(order.ledger().unroutable()),
                        outbox.pending(ref),
                        timeline.of(ref),
                        order.isErased() ? null : order.details().shippingAddress(),
                        order.details().email(),
                        LineViews.of(order)));
    }

    public Optional<Standing> standing(OrderRef ref) {
        return orders.find(ref)
                .map(order -> new Standing(
                        order.placed(),
                        order.details().shippingAddress(),
                        order.status(),
                        order.cancelledBecause() != null,
                        order.isErased(),
                        FulfilmentViews.of(order.ledger()),
                        LineViews.unplaced(order)));
    }

    /** The ids of the fulfilments that have units which their provider dropped and the order still wants. */
    public Set<String> shortOfUnits(OrderRef ref) {
        return orders.read(
                ref, (order, fulfilments) -> order.balance().shortfalls().keySet());
    }

    public Instant receivedAt(OrderRef ref) {
        return table.receivedAt(ref);
    }

    /** Newest first. */
    public Page<OrderSummary> find(OrderFilter filter, Page.Request request) {
        return search.find(filter, request);
    }

    /** It stops counting at the most that is asked for. */
    public int count(Status status, int most) {
        return search.count(status, most);
    }

    /** A copy of what the order's hooks have left for each other. */
    public Map<String, String> hookState(OrderRef ref) {
        return new TreeMap<>(orders.find(ref).map(OrderState::hookState).orElse(Map.of()));
    }
}
