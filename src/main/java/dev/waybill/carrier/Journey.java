package dev.waybill.carrier;

import dev.waybill.event.EventType;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Whereabouts;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a followed parcel. Its components are its stored form.
 *
 * @param notBefore scans before this belong to an earlier parcel with the same number
 * @param quietSince its last scan or, before the first, when it was shipped
 * @param whereabouts null until the carrier has heard of it
 * @param asked an account has been asked about it, or its provider has answered
 * @param toldBy the key of the tracker whose scans are stored
 * @param calledDeliveredAt when its provider said so. It is then followed only for one last reading
 */
record Journey(
        String provider,
        Instant notBefore,
        Instant shippedAt,
        Instant quietSince,
        @Nullable Whereabouts whereabouts,
        boolean deliveryFailed,
        boolean asked,
        Set<Alert> raised,
        @Nullable String toldBy,
        @Nullable Instant calledDeliveredAt) {
    /** How long the last reading is tried for, if the tracker gives no clear answer. */
    private static final Duration LAST_CHANCE = Duration.ofDays(1);

    enum Alert {
        NEVER_SCANNED(EventType.SHIPMENT_NEVER_SCANNED, "has not been scanned since it was shipped"),
        STALLED(EventType.SHIPMENT_STALLED, "has stopped moving"),
        DELIVERY_FAILED(EventType.SHIPMENT_DELIVERY_FAILED, "could not be delivered"),
        RETURNED(EventType.SHIPMENT_RETURNED, "is going back to its sender"),
        LABEL_CANCELLED(
                EventType.SHIPMENT_LABEL_CANCELLED, "has had its label cancelled. Ask the sender for the new number"),
        GIVEN_UP(EventType.SHIPMENT_UNFOLLOWED, "has not arrived, and is too old to follow any longer");

        final EventType type;
        final String words;

        Alert(EventType type, String words) {
            this.type = type;
            this.words = words;
        }
    }

    static Journey begin(String provider, Instant notBefore, Instant now) {
        return new Journey(provider, notBefore, now, now, null, false, false, Set.of(), null, null);
    }

    Journey after(String number, Trace trace) {
        ShipmentStatus status = null;
        boolean late = false;
        for (Meaning meaning : trace.meanings().toList()) {
            status = step(status, meaning.status());
            late |= meaning.late();
        }
        // Stepping from the last reading too, so that a reply with less in it takes nothing back.
        status = step(status(), status);
        LocalDate due = trace.estimatedDelivery() != null || whereabouts == null
                ? trace.estimatedDelivery()
                : whereabouts.estimatedDelivery();
        return new Journey(
                provider,
                notBefore,
                shippedAt,
                trace.lastScanAt().orElse(quietSince),
                status == null
                        ? null
                        : new Whereabouts(number, status, due, late || (whereabouts != null && whereabouts.late())),
                trace.meanings().anyMatch(meaning -> meaning.status() == ShipmentStatus.DELIVERY_FAILED),
                asked,
                raised,
                toldBy,
                calledDeliveredAt);
    }

    Journey asToldBy(String tracker) {
        return new Journey(
                provider,
                notBefore,
                shippedAt,
                quietSince,
                whereabouts,
                deliveryFailed,
                asked,
                raised,
                tracker,
                calledDeliveredAt);
    }

    /** For a number that has come back into use, whose status the order must be told afresh. */
    Journey resumed() {
        return new Journey(
                provider, notBefore, shippedAt, quietSince, null, deliveryFailed, asked, raised, toldBy, null);
    }

    Journey calledDelivered(Instant now) {
        return new Journey(
                provider, notBefore, shippedAt, quietSince, whereabouts, deliveryFailed, asked, raised, toldBy, now);
    }

    boolean isCalledDelivered() {
        return calledDeliveredAt != null;
    }

    /** What the order is to be told. Once the parcel is called delivered, only a return is news. */
    @Nullable
    Whereabouts news() {
        return isCalledDelivered() && status() != ShipmentStatus.RETURNED ? null : whereabouts;
    }

    /** Whether there is no more to ask, after a reading that was or was not a clear answer. */
    boolean isOver(Pace pace, Instant now, boolean answered) {
        return hasEnded()
                || isTooOld(pace, now)
                || (calledDeliveredAt != null
                        && (answered || calledDeliveredAt.plus(LAST_CHANCE).isBefore(now)));
    }

    /** Whether another tracker knows at least as much. Some drop a scan's seconds. */
    boolean isCaughtUpBy(Trace trace) {
        ShipmentStatus status = status();
        return status == null
                || trace.statuses().anyMatch(status::isBehind)
                || (trace.hasStatus()
                        && trace.lastScanAt()
                                .filter(last -> last.plusSeconds(60).isAfter(quietSince))
                                .isPresent());
    }

    /** A label can be stamped after the first scan, and a return ends with a "delivered" scan at the sender's. */
    private static @Nullable ShipmentStatus step(@Nullable ShipmentStatus from, @Nullable ShipmentStatus to) {
        if (from == null || to == null) {
            return from == null ? to : from;
        }
        if (from == ShipmentStatus.RETURNED) {
            return from;
        }
        return (to == ShipmentStatus.CANCELLED ? from.hasArrived() : to.isBehind(from)) ? from : to;
    }

    /**
     * The alerts that are due and have not been raised.
     *
     * @param answered false if the tracker said nothing clear of this parcel, so that silence proves nothing
     */
    List<Alert> alerts(Pace pace, Instant now, boolean answered) {
        ShipmentStatus status = status();
        boolean open = !hasEnded();
        return Arrays.stream(Alert.values())
                .filter(alert -> !raised.contains(alert))
                .filter(alert -> alert == Alert.RETURNED || !isCalledDelivered())
                .filter(alert -> switch (alert) {
                    case NEVER_SCANNED ->
                        open
                                && answered
                                && !isMoving()
                                && shippedAt.plus(pace.neverScannedAfter()).isBefore(now);
                    case STALLED ->
                        open
                                && answered
                                && isMoving()
                                && status != ShipmentStatus.READY_FOR_PICKUP
                                && quietSince.plus(pace.stalledAfter()).isBefore(now);
                    case DELIVERY_FAILED -> open && deliveryFailed;
                    case RETURNED -> status == ShipmentStatus.RETURNED;
                    case LABEL_CANCELLED -> status == ShipmentStatus.CANCELLED;
                    case GIVEN_UP -> open && isTooOld(pace, now);
                })
                .toList();
    }

    Journey askedAbout() {
        return new Journey(
                provider,
                notBefore,
                shippedAt,
                quietSince,
                whereabouts,
                deliveryFailed,
                true,
                raised,
                toldBy,
                calledDeliveredAt);
    }

    Journey having(List<Alert> alerts) {
        Set<Alert> all = new TreeSet<>(raised);
        all.addAll(alerts);
        return new Journey(
                provider,
                notBefore,
                shippedAt,
                quietSince,
                whereabouts,
                deliveryFailed,
                asked,
                all,
                toldBy,
                calledDeliveredAt);
    }

    boolean isTooOld(Pace pace, Instant now) {
        return shippedAt.plus(pace.giveUpAfter()).isBefore(now);
    }

    private boolean hasEnded() {
        ShipmentStatus status = status();
        return status != null && (status.hasArrived() || status == ShipmentStatus.CANCELLED);
    }

    boolean isMoving() {
        return status() != null && status() != ShipmentStatus.PRE_TRANSIT;
    }

    private @Nullable ShipmentStatus status() {
        return whereabouts == null ? null : whereabouts.status();
    }
}
