package dev.waybill.order.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.Line;
import dev.waybill.order.ManualShipment;
import dev.waybill.order.Order;
import dev.waybill.order.Part;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Records the parcels that people report. */
public final class StaffParcels {
    private final Ledger ledger;
    private final Instant now;

    public StaffParcels(Ledger ledger, Instant now) {
        this.ledger = ledger;
        this.now = now;
    }

    /** Staff have shipped these pieces themselves, which makes a fulfilment that no provider has. */
    public void shipByHand(List<Portion> portions, Order details) {
        if (portions.isEmpty()) {
            return;
        }
        List<Line> lines = portions.stream().map(ledger::piece).toList();
        Fulfilment fulfilment =
                new Fulfilment(Text.newId(), Fulfilment.BY_HAND, details.part(lines), ledger.allocationsOf(portions));
        fulfilment.reports().unfollow();
        fulfilment.learn(
                Facts.accepted(fulfilment.id)
                        .with(Shipment.seen("by-hand", now, ShipmentStatus.PRE_TRANSIT, null, Line.items(lines))),
                now);
        ledger.fulfilments().add(fulfilment);
    }

    /** A parcel is known by its tracking number, so reporting it again updates it. */
    public void add(Fulfilment fulfilment, ManualShipment shipment) {
        Tracking tracking = shipment.tracking();
        FulfilmentUnits units = fulfilment.units();
        String id = "manual-"
                + Text.digest(
                        requireNonNullElse(tracking.number(), shipment.items().toString()));
        Optional<Shipment> known = units.parcels().stream()
                .filter(parcel -> parcel.id().equals(id)
                        || fulfilment.provider.equals(Fulfilment.BY_HAND)
                        || parcel.hasNumber(tracking.number()))
                .findFirst();
        Shipment parcel = known.map(was -> Shipment.seen(
                        was.id(),
                        was.lastSeen().isBefore(now) ? now : was.lastSeen().plusMillis(1),
                        shipment.status(),
                        was.tracking() == null
                                ? tracking
                                : was.tracking().value().completedBy(tracking),
                        List.of()))
                .orElseGet(
                        () -> Shipment.seen(id, now, shipment.status(), tracking, contents(units, shipment.items())));
        fulfilment.learn(Facts.NONE.with(parcel), now);
        // Staff need not be told of a parcel that they recorded.
        WaivedUnitsSent.endWaivers(ledger);
    }

    /** With no items, it is all that the provider still holds: what it has dropped ships only if it is named. */
    private List<Item> contents(FulfilmentUnits units, List<Item> items) {
        List<Item> wanted = items.isEmpty()
                ? units.held() > 0 ? units.items(FulfilmentUnits.Count::held) : units.unshipped()
                : items.stream().flatMap(item -> inProviderSkus(units, item)).toList();
        List<Item> taken = new PiecePool(units.unshipped()).takeItems(wanted);
        if (taken.isEmpty() || Item.units(taken) < Item.units(wanted)) {
            throw new CommandRefused("The fulfilment has "
                    + (units.unshipped().isEmpty() ? "nothing" : "only " + Item.describe(units.unshipped()))
                    + " left to ship.");
        }
        return taken;
    }

    /** Staff can name the store's SKU or the provider's. */
    private Stream<Item> inProviderSkus(FulfilmentUnits units, Item item) {
        Map<Part, Item> parts = new LinkedHashMap<>();
        for (int at = 0; at < units.counts().size(); at++) {
            FulfilmentUnits.Count count = units.counts().get(at);
            Line line = ledger.line(count.allocation().line()).current();
            Part part = count.linePart().part();
            Item sent = units.sent().get(at);
            Item pieces = new Item(sent.id(), sent.sku(), part.unitsIn(item.quantity()));
            if (line.sku().equalsIgnoreCase(item.sku()) && (line.id().equals(item.id()) || !parts.containsKey(part))) {
                parts.put(part, pieces);
            }
        }
        return parts.isEmpty() ? Stream.of(item) : parts.values().stream();
    }
}
