package dev.waybill.storefront;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.Tracking;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An order's shipments as the store has just listed them, and the calls that bring them up to date. */
public interface StoreShipments {
    /**
     * One of the store's shipments.
     *
     * @param place the warehouse or location that it is under; a parcel needs one shipment for each
     * @param status in the store's own words
     */
    record Recorded(String id, String place, List<String> numbers, String status) {
        public boolean has(@Nullable String number) {
            return number == null || numbers.stream().map(Tracking::bare).anyMatch(Tracking.bare(number)::equals);
        }
    }

    List<Recorded> recorded();

    /** What must be created, given what {@link Bulletin#records} has been found to be there. */
    List<Call> creations(Bulletin bulletin);

    /** What the reply to one of those has made. */
    Optional<Recorded> created(Reply reply, Bulletin bulletin);

    /** Calls that are safe to repeat, or that the listing shows to be still needed. */
    List<Call> followUps(Bulletin bulletin);
}
