package dev.waybill.order.ledger;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.Advice;
import dev.waybill.order.Status;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Seen;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Packs one file's despatch advices for one order into parcels. What a parcel already holds is never counted again. */
final class DespatchRecorder {
    private record Content(String parcel, String sku) {}

    private final List<Fulfilment> fulfilments;
    private final Instant now;

    /** The units that this file has named so far. */
    private final Map<Content, Long> named = new HashMap<>();

    DespatchRecorder(List<Fulfilment> theirs, Instant now) {
        // One that was called off is the last to be credited with a parcel.
        fulfilments = theirs.stream()
                .sorted(Comparator.comparing(fulfilment -> fulfilment.status() == Status.CANCELLED))
                .toList();
        this.now = now;
    }

    Advice.Outcome add(Advice.Despatch row) {
        List<Object> before = whatIsKnown();
        boolean known = fulfilments.stream()
                .anyMatch(fulfilment -> parcelIn(fulfilment, row).isPresent());
        if (!known) {
            fulfilments.forEach(fulfilment -> correctNumber(fulfilment, row));
        }
        String sku = row.sku();
        Integer quantity = row.quantity();
        long over = 0;
        if (sku != null && quantity != null) {
            long packed = fulfilments.stream()
                    .flatMap(fulfilment -> parcelIn(fulfilment, row).stream())
                    .mapToLong(parcel -> Item.units(parcel.contents(), sku))
                    .sum();
            over = named.merge(new Content(row.parcel(), sku.toUpperCase(Locale.ROOT)), (long) quantity, Long::sum)
                    - packed;
            // What a supplier has rejected is the last that it is taken to have shipped.
            for (boolean rejectedToo : List.of(false, true)) {
                for (Fulfilment fulfilment : fulfilments) {
                    FulfilmentUnits units = fulfilment.units();
                    over -= pack(
                            fulfilment,
                            row,
                            new PiecePool(rejectedToo ? units.unshipped() : units.items(FulfilmentUnits.Count::held))
                                    .takeItems(List.of(new Item(null, sku, (int) Math.min(over, quantity)))));
                }
            }
        } else if (!Objects.equals(quantity, 0)) {
            packTheRest(row);
        }
        if (fulfilments.stream()
                .noneMatch(fulfilment -> parcelIn(fulfilment, row).isPresent())) {
            // One more box of what is already accounted for: the customer still needs its number.
            record(fulfilments.get(0), row, List.of());
        }
        fulfilments.forEach(fulfilment ->
                parcelIn(fulfilment, row).ifPresent(parcel -> record(fulfilment, row, parcel.contents())));
        if (known && before.equals(whatIsKnown())) {
            return Advice.Outcome.KNOWN;
        }
        return over > 0
                ? new Advice.Outcome(
                        Advice.Effect.NEW,
                        over + " x " + sku + " more than was left to ship; the parcel is recorded without them")
                : Advice.Outcome.NEW;
    }

    /** A parcel that is already known takes nothing more, or a repeated file would ship a later fulfilment. */
    private void packTheRest(Advice.Despatch row) {
        String sku = row.sku();
        Predicate<Item> meant = item -> sku == null || item.sku().equalsIgnoreCase(sku);
        if (fulfilments.stream()
                .flatMap(fulfilment -> parcelIn(fulfilment, row).stream())
                .anyMatch(parcel -> sku == null || parcel.contents().stream().anyMatch(meant))) {
            return;
        }
        for (Fulfilment fulfilment : fulfilments) {
            FulfilmentUnits units = fulfilment.units();
            boolean lastResort = fulfilment.status() == Status.CANCELLED && fulfilment.equals(fulfilments.get(0));
            List<Item> rest = lastResort ? units.unshipped() : units.items(FulfilmentUnits.Count::held);
            if (pack(fulfilment, row, rest.stream().filter(meant).toList()) > 0) {
                return;
            }
        }
    }

    /** Adds the items to the row's parcel, and returns their units. */
    private long pack(Fulfilment fulfilment, Advice.Despatch row, List<Item> items) {
        if (!items.isEmpty()) {
            record(
                    fulfilment,
                    row,
                    Stream.concat(
                                    parcelIn(fulfilment, row).stream().flatMap(parcel -> parcel.contents().stream()),
                                    items.stream())
                            .toList());
        }
        return Item.units(items);
    }

    private void record(Fulfilment fulfilment, Advice.Despatch row, List<Item> contents) {
        Optional<Shipment> known = parcelIn(fulfilment, row);
        // A row that still has the number from before a correction has nothing to add.
        Tracking tracking = known.map(Shipment::tracking)
                .map(Seen::value)
                .map(was -> was.number() == null || CarrierDirectory.isSameNumber(was.number(), row.parcel())
                        ? was.completedBy(row.tracking())
                        : was)
                .orElse(row.tracking());
        Shipment parcel = Shipment.seen(
                known.map(Shipment::id).orElse(row.parcelId()),
                known.map(this::laterThan).orElse(now),
                ShipmentStatus.PRE_TRANSIT,
                tracking,
                contents);
        fulfilment.learn(Facts.NONE.with(parcel.shippedOn(row.shippedOn())), now);
    }

    private static Optional<Shipment> parcelIn(Fulfilment fulfilment, Advice.Despatch row) {
        return fulfilment.units().parcels().stream().filter(row::isAbout).findFirst();
    }

    /** The old link goes with the old number. */
    private void correctNumber(Fulfilment fulfilment, Advice.Despatch row) {
        for (Shipment parcel : fulfilment.units().parcels()) {
            if (parcel.number()
                    .map(Tracking::bare)
                    .filter(number -> number.equals(row.replaces()))
                    .isPresent()) {
                Tracking corrected = new Tracking(
                                requireNonNull(parcel.tracking()).value().carrier(), null, null)
                        .completedBy(row.tracking());
                fulfilment.learn(
                        Facts.NONE.with(Shipment.seen(
                                parcel.id(), laterThan(parcel), ShipmentStatus.PRE_TRANSIT, corrected, List.of())),
                        now);
            }
        }
    }

    /** Each row must outrank the one before it, however fast they come. */
    private Instant laterThan(Shipment parcel) {
        return parcel.lastSeen().isBefore(now) ? now : parcel.lastSeen().plusMillis(1);
    }

    /** The parcels, without the times at which they were reported. */
    private List<Object> whatIsKnown() {
        return fulfilments.stream()
                .flatMap(fulfilment -> fulfilment.units().parcels().stream())
                .<Object>map(parcel -> Arrays.asList(
                        parcel.id(),
                        parcel.state(),
                        Optional.ofNullable(parcel.tracking()).map(Seen::value),
                        parcel.shippedOn(),
                        parcel.contents()))
                .toList();
    }
}
