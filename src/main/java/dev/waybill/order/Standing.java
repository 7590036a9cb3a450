package dev.waybill.order;

import dev.waybill.shipment.Item;
import java.util.List;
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

    /** Its product may since have been made digital, which changes nothing about what was sold. */
    public boolean wasTakenAsGoods(String lineId) {
        return placed.physicalLines().stream().anyMatch(line -> line.id().equals(lineId));
    }

    public boolean isWithProvider(String lineId) {
        return fulfilments.stream()
                .filter(fulfilment -> fulfilment.providerReference() != null && fulfilment.status() != Status.CANCELLED)
                .flatMap(fulfilment -> fulfilment.lines().stream())
                .anyMatch(item -> lineId.equals(item.id()));
    }
}
