package dev.waybill.carrier;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.order.Address;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Standing;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Starts and stops following a parcel, in the transaction that ships or ends it. */
@Component
class Follower {
    /** A label can be made some days before Waybill hears of its order. Numbers are reused only after months. */
    private static final Duration HEAD_START = Duration.ofDays(7);

    private final Carriers carriers;
    private final Trackers trackers;
    private final ParcelTable parcels;
    private final ScanTable scans;
    private final OrderQueries orders;

    Follower(Carriers carriers, Trackers trackers, ParcelTable parcels, ScanTable scans, OrderQueries orders) {
        this.carriers = carriers;
        this.trackers = trackers;
        this.parcels = parcels;
        this.scans = scans;
        this.orders = orders;
    }

    @EventListener
    void on(Event event) {
        OrderRef order = event.order();
        if (order != null && event.type() == EventType.ORDER_ERASED) {
            for (FollowedParcel parcel : parcels.of(order)) {
                scans.delete(parcel.id());
                parcels.delete(parcel);
            }
        } else if (order != null && event.data() instanceof OrderEvent news && news.shipment() != null) {
            consider(order, requireNonNull(news.fulfilment()), news.shipment(), event.at());
        }
    }

    /** For a parcel that left before Waybill was upgraded. One that it had finished with stays finished. */
    void takeUp(OrderRef order, FulfilmentView fulfilment, FulfilmentView.Parcel parcel, Instant shippedAt) {
        String number = numberOf(parcel);
        if (!parcel.status().hasArrived()
                && parcels.of(fulfilment.id(), parcel.id()).stream()
                        .noneMatch(label -> label.number().equals(number) && !label.open())) {
            consider(order, OrderEvent.About.of(fulfilment), parcel, shippedAt);
        }
    }

    /** A parcel that nobody can be asked about gets a row too, so that an account added later finds it. */
    private void consider(OrderRef order, OrderEvent.About fulfilment, FulfilmentView.Parcel parcel, Instant at) {
        String number = numberOf(parcel);
        boolean onItsWay = !number.isEmpty()
                && parcel.status().hasLeft()
                && !parcel.status().hasArrived();
        boolean delivered = !number.isEmpty() && parcel.status() == ShipmentStatus.DELIVERED;
        List<FollowedParcel> labels = parcels.of(fulfilment.id(), parcel.id());
        labels.stream()
                .filter(label -> label.open()
                        && !((onItsWay || delivered) && label.number().equals(number)))
                .forEach(parcels::unfollow);
        FollowedParcel known = labels.stream()
                .filter(label -> label.number().equals(number))
                .findFirst()
                .orElse(null);
        if (known != null && delivered) {
            askOnceMore(known, at);
        } else if (delivered || (onItsWay && (known == null || !needsNoChange(known, parcel)))) {
            ParcelDetails details = describe(order, parcel, number, labels);
            Journey journey;
            if (known == null) {
                journey = Journey.begin(
                        fulfilment.provider(), orders.receivedAt(order).minus(HEAD_START), at);
            } else {
                journey = known.open() ? known.journey() : known.journey().resumed();
            }
            Assignment assignment = Assignment.toFirst(trackers.keysFor(fulfilment.provider(), details), at);
            if (onItsWay || assignment.tracker() != null) {
                parcels.follow(
                        order, fulfilment.id(), details, assignment, delivered ? journey.calledDelivered(at) : journey);
            }
        }
    }

    /** A provider calls a return delivered too, when it reaches the warehouse. A tracker's own word has closed the row. */
    private void askOnceMore(FollowedParcel parcel, Instant at) {
        if (parcel.assignment().tracker() == null) {
            parcels.unfollow(parcel);
        } else if (parcel.open() && !parcel.journey().isCalledDelivered()) {
            parcels.follow(
                    parcel.order(),
                    parcel.fulfilmentId(),
                    parcel.details(),
                    parcel.assignment().renewed(at),
                    parcel.journey().calledDelivered(at));
        }
    }

    private static boolean needsNoChange(FollowedParcel known, FulfilmentView.Parcel parcel) {
        return known.open()
                ? known.details().carrierName().equals(nameOf(parcel))
                : known.journey().raised().contains(Journey.Alert.GIVEN_UP);
    }

    private ParcelDetails describe(
            OrderRef order, FulfilmentView.Parcel parcel, String number, List<FollowedParcel> labels) {
        Optional<Address> address = orders.standing(order).map(Standing::address);
        List<FollowedParcel> earlier = labels.stream()
                .filter(label -> !label.details().hasNumber(number))
                .toList();
        return new ParcelDetails(
                number,
                parcel.id(),
                carriers.keyOf(new Tracking(parcel.carrier(), number, null), number),
                nameOf(parcel),
                address.map(Address::countryCode).orElse(""),
                address.map(Address::postalCode).orElse(""),
                !earlier.isEmpty(),
                earlier.stream()
                        .flatMap(label -> scans.of(label.id()).stream())
                        .map(Scan::at)
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    private static String numberOf(FulfilmentView.Parcel parcel) {
        return Tracking.bare(requireNonNullElse(parcel.trackingNumber(), ""));
    }

    private static String nameOf(FulfilmentView.Parcel parcel) {
        return requireNonNullElse(parcel.carrier(), "");
    }
}
