package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.OrderRef;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Dockets that are being worked on, kept parsed between one step and the next. The database still decides: one is used
 * only if its JSON is what has just been read from there. Dockets are mutable, so each is lent to one thread at a time.
 */
final class Desk {

    record Open(Docket docket, Reading reading) {}

    private static final int PLACES = 2048;
    private static final int LONGEST_KEPT = 8000;

    private final AtomicReferenceArray<@Nullable Open> places = new AtomicReferenceArray<>(PLACES);

    Open take(OrderRef ref, String stored) {
        Open kept = places.getAndSet(placeOf(ref), null);
        if (kept != null && stored.equals(kept.reading.stored())) {
            return kept;
        }
        Docket docket = OrderTable.parse(stored);
        return new Open(docket, Reading.of(docket, stored, StoreViews.of(docket)));
    }

    /** The caller must not touch it again. */
    void leave(Open open) {
        if (requireNonNull(open.reading.stored()).length() <= LONGEST_KEPT) {
            places.set(placeOf(open.docket.ref), open);
        }
    }

    private static int placeOf(OrderRef ref) {
        return Math.floorMod(ref.hashCode(), PLACES);
    }
}
