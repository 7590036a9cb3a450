package dev.waybill.storefront;

import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.order.Standing;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What a store has been told of a parcel and its order so far.
 *
 * @param ours the ids of the store's shipments that Waybill made, for any of the order's parcels
 * @param formerNumbers the tracking numbers that the parcel has had, and that no parcel has now
 * @param wasRecorded the store has had a shipment for it, whether or not it still does
 */
public record ParcelHistory(Set<String> ours, Set<String> formerNumbers, boolean wasRecorded) {
    static final ParcelHistory NONE = new ParcelHistory(Set.of(), Set.of(), false);

    public boolean isOurs(String shipmentId) {
        return ours.contains(shipmentId);
    }

    ParcelHistory withOurs(String shipmentId) {
        Set<String> all = new HashSet<>(ours);
        all.add(shipmentId);
        return new ParcelHistory(all, formerNumbers, true);
    }

    /** The order's parcels that have left, by the key under which they are remembered. */
    static Map<String, Parcel> parcelsOf(Standing order) {
        Map<String, Parcel> parcels = new HashMap<>();
        order.fulfilments()
                .forEach(fulfilment -> fulfilment.shipments().stream()
                        .filter(parcel -> parcel.status().hasLeft())
                        .forEach(parcel -> parcels.put(Bulletin.parcelKey(fulfilment.id(), parcel), parcel)));
        return parcels;
    }
}
