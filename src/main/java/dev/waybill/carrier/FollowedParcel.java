package dev.waybill.carrier;

import dev.waybill.outbox.OrderRef;
import org.jspecify.annotations.Nullable;

/**
 * One label of one shipment.
 *
 * @param open it has not ended, been replaced or been given up
 * @param alone it must be asked about by itself, because a batch that held it has failed
 */
record FollowedParcel(
        long id,
        OrderRef order,
        String fulfilmentId,
        ParcelDetails details,
        boolean open,
        boolean alone,
        Assignment assignment,
        Journey journey) {
    String number() {
        return details.number();
    }

    /** The key of the tracker that last knew of it. In the first release that could only be its own carrier. */
    @Nullable
    String toldBy() {
        return journey.toldBy() == null && journey.whereabouts() != null ? details.carrier() : journey.toldBy();
    }
}
