package dev.waybill.order.ledger;

import static java.util.stream.Collectors.joining;

import dev.waybill.order.FulfilmentView;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.order.Line;
import dev.waybill.order.Part;
import dev.waybill.order.Status;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.shipment.Whereabouts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows an order's fulfilments in the store's current lines. A bundle is in the parcel that completes it. */
public final class FulfilmentViews {
    private record Departure(Fulfilment fulfilment, Shipment parcel) {}

    private final Ledger ledger;

    /** By fulfilment and parcel id: the store's units that left in it. */
    private final Map<List<String>, List<Item>> completed = new HashMap<>();

    private FulfilmentViews(Ledger ledger) {
        this.ledger = ledger;
        // A bundle does not wait for a part that staff have waived.
        Map<LinePart, Long> piecesSoFar = new HashMap<>();
        ledger.waivers().stream()
                .map(Ledger.Waiver::pieces)
                .filter(pieces -> pieces.part().component() != null)
                .forEach(pieces -> piecesSoFar.merge(pieces.linePart(), (long) pieces.quantity(), Long::sum));
        ledger.out().stream()
                .flatMap(fulfilment -> fulfilment.units().parcels().stream()
                        .filter(parcel -> parcel.state().hasLeft())
                        .map(parcel -> new Departure(fulfilment, parcel)))
                .sorted(Comparator.comparingInt(
                        left -> left.fulfilment.reports().departureOf(left.parcel)))
                .forEachOrdered(left ->
                        completed.put(List.of(left.fulfilment.id, left.parcel.id()), completedBy(left, piecesSoFar)));
    }

    public static List<FulfilmentView> of(Ledger ledger) {
        return ledger.fulfilments().stream()
                .map(new FulfilmentViews(ledger)::view)
                .toList();
    }

    private FulfilmentView view(Fulfilment fulfilment) {
        Status status = fulfilment.status();
        FulfilmentUnits units = fulfilment.units();
        Recall recall = fulfilment.state().recall();
        String problem = status.isFinished() ? null : fulfilment.problem().orElse(null);
        List<Item> lines =
                touched(units, units.sent().stream().mapToInt(Item::quantity).toArray());
        List<Item> providerLines = Line.items(fulfilment.contents().lines());
        return new FulfilmentView(
                fulfilment.id,
                fulfilment.provider,
                status,
                fulfilment.providerReference(),
                reason(fulfilment, status, problem),
                problem,
                recall != null && recall.state() == Recall.State.REFUSED ? recall.reason() : null,
                fulfilment.overdue,
                lines,
                lines.equals(providerLines) ? null : providerLines,
                units.parcels().stream()
                        .map(parcel -> view(fulfilment, status, parcel))
                        .toList(),
                fulfilment.poNumber(),
                routedBy(fulfilment));
    }

    /** Such as {@code rule 1 (sku: ACME-*) for ACME-PAN, and rule 3 (any line) for MUG}. */
    public static @Nullable String routedBy(Fulfilment fulfilment) {
        Map<String, List<String>> skus = new LinkedHashMap<>();
        for (int at = 0; at < fulfilment.routedBy.size(); at++) {
            skus.computeIfAbsent(fulfilment.routedBy.get(at), any -> new ArrayList<>())
                    .add(fulfilment.contents().lines().get(at).sku());
        }
        boolean alike = skus.size() == 1;
        skus.remove("");
        return skus.isEmpty()
                ? null
                : skus.entrySet().stream()
                        .map(reason -> reason.getKey() + (alike ? "" : " for " + String.join(", ", reason.getValue())))
                        .collect(joining(", and "));
    }

    private static @Nullable String reason(Fulfilment fulfilment, Status status, @Nullable String problem) {
        FulfilmentState state = fulfilment.state();
        if (state instanceof FulfilmentState.Closed closed) {
            return closed.reason();
        }
        Recall recall = state.recall();
        String dropReason = fulfilment.reports().dropReason();
        return switch (status) {
            case WAITING -> fulfilment.heldBecause().orElse(state.waitingFor());
            case FAILED -> state.failure();
            case CANCELLING, CANCELLED ->
                recall != null
                        ? recall.reason()
                        : "Cancelled at " + fulfilment.provider + (dropReason == null ? "" : ": " + dropReason);
            default -> problem != null ? problem : fulfilment.heldBecause().orElse(null);
        };
    }

    private Parcel view(Fulfilment fulfilment, Status status, Shipment parcel) {
        ShipmentStatus state = status == Status.CANCELLED ? ShipmentStatus.CANCELLED : parcel.state();
        Tracking tracking = parcel.tracking() == null
                ? new Tracking(null, null, null)
                : parcel.tracking().value();
        Optional<Whereabouts> traced = parcel.whereabouts();
        List<Item> lines = completed.get(List.of(fulfilment.id, parcel.id()));
        return new Parcel(
                parcel.id(),
                tracking.carrier(),
                tracking.number(),
                CarrierDirectory.link(tracking, fulfilment.contents().shipTo().countryCode())
                        .orElse(null),
                state.hasLeft() ? parcel.stateOfLabel() : state,
                parcel.shippedOn(),
                traced.map(Whereabouts::estimatedDelivery).orElse(null),
                traced.filter(Whereabouts::late).isPresent(),
                lines != null
                        ? lines
                        : touched(fulfilment.units(), fulfilment.units().listedIn(parcel)));
    }

    /** The store's units that these pieces are, or are a part of. */
    private List<Item> touched(FulfilmentUnits units, int[] pieces) {
        Map<Integer, Integer> byLine = new LinkedHashMap<>();
        byPart(units, pieces)
                .forEach((part, count) ->
                        byLine.merge(part.line(), (int) part.part().unitsTouchedBy(count), Math::max));
        return items(byLine);
    }

    private List<Item> completedBy(Departure left, Map<LinePart, Long> piecesSoFar) {
        FulfilmentUnits units = left.fulfilment.units();
        Map<LinePart, Long> pieces = byPart(units, units.packedIn(left.parcel));
        if (pieces.isEmpty()) {
            // A replacement for a parcel that was lost, or one whose contents the provider does not give.
            pieces = byPart(units, units.listedIn(left.parcel));
        }
        Map<Integer, Integer> byLine = new LinkedHashMap<>();
        pieces.forEach((part, count) -> {
            OrderLine line = ledger.line(part.line());
            long before = wholeUnits(line, piecesSoFar);
            piecesSoFar.merge(part, count, Long::sum);
            byLine.merge(line.key, (int) (wholeUnits(line, piecesSoFar) - before), Integer::sum);
        });
        return items(byLine);
    }

    private static long wholeUnits(OrderLine line, Map<LinePart, Long> pieces) {
        return line.parts().stream()
                .mapToLong(part -> pieces.getOrDefault(new LinePart(line.key, part), 0L) / part.each())
                .min()
                .orElse(0);
    }

    private static Map<LinePart, Long> byPart(FulfilmentUnits units, int[] pieces) {
        Map<LinePart, Long> byPart = new LinkedHashMap<>();
        for (int at = 0; at < pieces.length; at++) {
            if (pieces[at] > 0) {
                byPart.merge(units.counts().get(at).linePart(), (long) pieces[at], Long::sum);
            }
        }
        return byPart;
    }

    private List<Item> items(Map<Integer, Integer> unitsByLine) {
        return ledger.items(unitsByLine.entrySet().stream()
                .filter(line -> line.getValue() > 0)
                .map(line -> new Portion(line.getKey(), Part.WHOLE, line.getValue()))
                .toList());
    }
}
