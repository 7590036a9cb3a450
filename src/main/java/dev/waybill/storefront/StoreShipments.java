package dev.waybill.storefront;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.CarrierDirectory;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
            return number == null || numbers.stream().anyMatch(own -> CarrierDirectory.isSameNumber(own, number));
        }
    }

    List<Recorded> recorded();

    /** The ids of the shipments that it shows as cancelled. A store that just drops them has none. */
    default Set<String> cancelled() {
        return Set.of();
    }

    /** False for one that is under a place from which Waybill ships nothing of this order. */
    default boolean mayBeOurs(Recorded shipment) {
        return true;
    }

    /** Why the store cannot take the parcel for now, such as a hold. The order is then read again at the next poll. */
    default Optional<String> obstacleTo(Bulletin bulletin) {
        return Optional.empty();
    }

    /** Whether the parcel's dead letter was for such an obstacle, and that has gone. */
    default boolean hasEnded(String refusal, Bulletin bulletin) {
        return false;
    }

    /** Other people's shipments that have fulfilled units of this parcel, so that the store has no place for those. */
    default List<Recorded> duplicatesOf(Bulletin bulletin) {
        return List.of();
    }

    /** What must be created, given what {@link Bulletin#records} has been found to be there. */
    List<Call> creations(Bulletin bulletin);

    /** What the reply to one of those has made. */
    Optional<Recorded> created(Reply reply, Bulletin bulletin);

    /** Calls that are safe to repeat, or that the listing shows to be still needed. */
    List<Call> followUps(Bulletin bulletin);

    /** The calls that take back a parcel whose label is voided. A store that has none is left a note. */
    default List<Call> withdrawals(Bulletin bulletin) {
        bulletin.noteVoidedParcel();
        return List.of();
    }
}
