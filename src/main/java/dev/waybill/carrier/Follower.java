package dev.waybill.carrier;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.OrderQueries;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Tracking;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Starts and stops following a parcel, in the transaction that ships or ends it. */
@Component
class Follower {
    /** A label can be made some days before Waybill hears of its order. Numbers are reused only after months. */
    private static final Duration HEAD_START = Duration.ofDays(7);

    private final Carriers carriers;
    private final ParcelTable parcels;
    private final OrderQueries orders;

    Follower(Carriers carriers, ParcelTable parcels, OrderQueries orders) {
        this.carriers = carriers;
        this.parcels = parcels;
        this.orders = orders;
    }

    @EventListener
    void on(Event event) {
        OrderRef order = event.order();
        if (order != null && event.type() == EventType.ORDER_ERASED) {
            parcels.erase(order);
        } else if (order != null && event.data() instanceof OrderEvent news && news.shipment() != null) {
            consider(order, requireNonNull(news.fulfilment()), news.shipment(), event.at());
        }
    }

    private void consider(OrderRef order, OrderEvent.About fulfilment, FulfilmentView.Parcel parcel, Instant now) {
        String number = Tracking.bare(requireNonNullElse(parcel.trackingNumber(), ""));
        Optional<String> type = carriers.typeFor(new Tracking(parcel.carrier(), number, null), number)
                .filter(any -> !number.isEmpty()
                        && parcel.status().hasLeft()
                        && !parcel.status().hasArrived());
        parcels.unfollow(fulfilment.id(), parcel.id(), type.isPresent() ? number : "");
        type.ifPresent(carrier -> parcels.follow(
                order,
                fulfilment.id(),
                parcel.id(),
                carrier,
                number,
                Journey.begin(fulfilment.provider(), orders.receivedAt(order).minus(HEAD_START), now)));
    }
}
