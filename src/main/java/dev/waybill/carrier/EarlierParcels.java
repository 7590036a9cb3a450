package dev.waybill.carrier;

import dev.waybill.api.Page;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.OrderFilter;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.OrderSummary;
import dev.waybill.order.Status;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Takes up, once, the parcels that were on their way while Waybill kept only those of FedEx, UPS and InPost. */
@Component("earlierParcels")
public class EarlierParcels {
    private static final int PAGE = 50;
    private static final Duration OLDEST_ORDER = Duration.ofDays(60);
    private static final OrderFilter ALL = new OrderFilter("", false, "", "", "");

    private final OrderQueries orders;
    private final Follower follower;
    private final BadItems badItems;
    private final Database database;
    private final Clock clock;

    EarlierParcels(OrderQueries orders, Follower follower, BadItems badItems, Database database, Clock clock) {
        this.orders = orders;
        this.follower = follower;
        this.badItems = badItems;
        this.database = database;
        this.clock = clock;
    }

    public boolean remain() {
        return cursor().isPresent();
    }

    /** Newest first. The place is committed with the page, so a restart or another node goes on from there. */
    public void takePage() {
        database.write(() -> {
            OrderRef.lockForMany(database);
            cursor().ifPresent(this::takeBefore);
        });
    }

    private void takeBefore(long cursor) {
        Instant oldest = clock.instant().minus(OLDEST_ORDER);
        Page<OrderSummary> page = orders.find(ALL, new Page.Request(cursor, PAGE));
        List<OrderSummary> recent = page.items().stream()
                .filter(order -> order.receivedAt().isAfter(oldest))
                .toList();
        List<BadItems.Fault<OrderSummary>> unused = badItems.tryEach(
                recent.stream()
                        .filter(order -> order.status() != Status.DELIVERED)
                        .toList(),
                this::take);
        String next = page.next();
        if (next == null || recent.size() < page.items().size()) {
            database.sql("DELETE FROM earlier_parcels").run();
        } else {
            database.sql("UPDATE earlier_parcels SET before_order = ?", Long.parseLong(next))
                    .run();
        }
    }

    private void take(OrderSummary summary) {
        OrderRef ref = new OrderRef(summary.store(), summary.id());
        ref.lock(database);
        OrderQueries.OrderView order = orders.get(ref);
        // Only an erased order has shipped without an address.
        if (order.shippingAddress() == null) {
            return;
        }
        Instant shippedAt = order.timeline().stream()
                .filter(entry -> entry.type().equals(EventType.SHIPMENT_SHIPPED.word()))
                .map(Timeline.Entry::at)
                .max(Comparator.naturalOrder())
                .orElseGet(clock::instant);
        for (FulfilmentView fulfilment : order.fulfilments()) {
            fulfilment.shipments().forEach(parcel -> follower.takeUp(ref, fulfilment, parcel, shippedAt));
        }
    }

    private Optional<Long> cursor() {
        return database.sql("SELECT before_order FROM earlier_parcels")
                .query(Long.class)
                .optional();
    }
}
