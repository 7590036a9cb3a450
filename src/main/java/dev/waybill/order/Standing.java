package dev.waybill.order;

import dev.waybill.shipment.Item;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An order as its store's connector and the console need to know it.
 *
 * @param address with any correction that staff have made
 * @param fulfilments in the store's lines
 * @param unfulfillable the store's lines that nobody is going to ship, and that are known not to have been sent
 */
public record Standing(
        Order placed,
        @Nullable Address address,
        Status status,
        boolean cancelled,
        boolean erased,
        List<FulfilmentView> fulfilments,
        List<Line> unfulfillable) {
    static Standing of(Docket docket) {
        List<Item> stuck = new ArrayList<>(docket.unroutable);
        for (Fulfilment fulfilment : docket.fulfilments) {
            Progress progress = fulfilment.progress();
            boolean refused = fulfilment.isEditable() && fulfilment.failure() != null;
            boolean dropped = fulfilment.discrepancy != null && fulfilment.cancellation() == null;
            stuck.addAll(
                    refused || (dropped && progress.cancelled())
                            ? Line.items(fulfilment.contents().lines())
                            : dropped ? progress.dropped() : List.of());
        }
        Map<String, Integer> units = new HashMap<>();
        for (Line piece : docket.orderedPieces()) {
            long missing = Item.units(
                    stuck.stream().filter(item -> piece.id().equals(item.id())).toList());
            units.merge(
                    piece.source().lineId(),
                    (int) ((missing + piece.source().part().each() - 1)
                            / piece.source().part().each()),
                    Math::max);
        }
        List<Line> unfulfillable = docket.unrefunded().stream()
                .map(line -> line.withQuantity(Math.min(line.quantity(), units.getOrDefault(line.id(), 0))))
                .filter(line -> line.quantity() > 0)
                .toList();
        return new Standing(
                docket.placed(),
                docket.order().shippingAddress(),
                docket.status(),
                docket.cancelledBecause != null,
                docket.isErased(),
                StoreViews.of(docket),
                unfulfillable);
    }

    public List<FulfilmentView.Parcel> parcels() {
        return fulfilments.stream()
                .flatMap(fulfilment -> fulfilment.shipments().stream())
                .filter(parcel -> parcel.status().hasLeft())
                .toList();
    }

    public int shipped(String lineId) {
        return parcels().stream()
                .flatMap(parcel -> parcel.lines().stream())
                .filter(item -> lineId.equals(item.id()))
                .mapToInt(Item::quantity)
                .sum();
    }

    public boolean isWithProvider(String lineId) {
        return fulfilments.stream()
                .filter(fulfilment -> fulfilment.providerReference() != null && fulfilment.status() != Status.CANCELLED)
                .flatMap(fulfilment -> fulfilment.lines().stream())
                .anyMatch(item -> lineId.equals(item.id()));
    }
}
