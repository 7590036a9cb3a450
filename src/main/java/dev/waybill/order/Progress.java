package dev.waybill.order;

import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** How far a fulfilment's lines have got, worked out from the facts alone. */
record Progress(List<Line> lines, Facts facts) {
    private static final String PLACEHOLDER = "submission";

    /** The stand-in parcel made on submission, which gives way to the provider's own. */
    static Shipment placeholder(List<Line> lines) {
        return Shipment.seen(PLACEHOLDER, Instant.EPOCH, ShipmentStatus.PREPARING, null, Line.items(lines));
    }

    List<Shipment> shipments() {
        List<Shipment> all = facts.shipments();
        return all.size() <= 1
                ? all
                : all.stream()
                        .filter(shipment -> !shipment.id().equals(PLACEHOLDER))
                        .toList();
    }

    /** The facts of a provider saying that it will ship no more. */
    Facts restCancelled(Instant now) {
        Facts cancelled = new Facts(null, Facts.Verdict.CANCELLED, List.of());
        return anyLeft()
                ? cancelled.with(Shipment.seen("rest", now, ShipmentStatus.CANCELLED, null, Line.items(unshipped())))
                : cancelled;
    }

    boolean anyLeft() {
        return shipments().stream().anyMatch(shipment -> shipment.state().hasLeft());
    }

    boolean shipped() {
        return facts.verdict() == Facts.Verdict.COMPLETE || unshipped().isEmpty();
    }

    boolean delivered() {
        // A parcel with no known contents may hold any of the units.
        boolean extraBoxOnItsWay = shipments().stream()
                .anyMatch(parcel -> parcel.contents().isEmpty()
                        && parcel.state().hasLeft()
                        && parcel.state() != ShipmentStatus.DELIVERED);
        return (notIn(ShipmentStatus.DELIVERED::equals).isEmpty() && !extraBoxOnItsWay)
                || (facts.verdict() == Facts.Verdict.COMPLETE && anyLeft() && allAre(ShipmentStatus.DELIVERED));
    }

    /** Either the provider says so, or every unit is in a cancelled parcel and no other parcel is left. */
    boolean cancelled() {
        return !anyLeft()
                && (facts.verdict() == Facts.Verdict.CANCELLED
                        || (allAre(ShipmentStatus.CANCELLED)
                                && notIn(ShipmentStatus.CANCELLED::equals).isEmpty()));
    }

    List<Line> unshipped() {
        return notIn(ShipmentStatus::hasLeft);
    }

    List<Item> shippedItems() {
        return new Tally(lines).take(itemsIn(ShipmentStatus::hasLeft)).taken();
    }

    /** Units whose parcel the provider cancelled without making another. */
    List<Item> dropped() {
        return shipped()
                ? List.of()
                : new Tally(notIn(status -> status != ShipmentStatus.CANCELLED))
                        .take(itemsIn(ShipmentStatus.CANCELLED::equals))
                        .taken();
    }

    Optional<String> problem() {
        return shipments().stream()
                .flatMap(shipment -> shipment.openProblem().stream())
                .findFirst();
    }

    private boolean allAre(ShipmentStatus status) {
        return shipments().stream()
                .allMatch(shipment -> shipment.state() == status || shipment.state() == ShipmentStatus.CANCELLED);
    }

    private List<Line> notIn(Predicate<ShipmentStatus> state) {
        if (facts.shipments().isEmpty()) {
            return lines;
        }
        Tally tally = new Tally(lines);
        tally.take(itemsIn(state));
        return tally.remaining();
    }

    private List<Item> itemsIn(Predicate<ShipmentStatus> state) {
        return shipments().stream()
                .filter(shipment -> state.test(shipment.state()))
                .flatMap(shipment -> shipment.contents().stream())
                .toList();
    }
}
