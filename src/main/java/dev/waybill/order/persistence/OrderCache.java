package dev.waybill.order.persistence;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.ledger.OrderState;
import dev.waybill.outbox.OrderRef;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Orders that are being worked on, kept parsed between one step and the next. The database still decides: one is used
 * only if its JSON is what has just been read from there. Orders are mutable, so each is lent to one thread at a time.
 */
final class OrderCache {
    /** @param followsFromJson false for an older form, whose reading depends on other tables too */
    record Entry(OrderState order, OrderSnapshot snapshot, boolean followsFromJson) {}

    private static final int SLOTS = 2048;
    private static final int LONGEST_KEPT = 8000;

    private final AtomicReferenceArray<@Nullable Entry> slots = new AtomicReferenceArray<>(SLOTS);

    Optional<Entry> take(OrderRef ref, String stored) {
        return Optional.ofNullable(slots.getAndSet(slotOf(ref), null))
                .filter(kept -> stored.equals(kept.snapshot.stored()));
    }

    /** The caller must not touch it again. */
    void put(Entry entry) {
        String stored = requireNonNull(entry.snapshot.stored());
        if (stored.length() <= LONGEST_KEPT && entry.followsFromJson) {
            slots.set(slotOf(entry.order.ref), entry);
        }
    }

    private static int slotOf(OrderRef ref) {
        return Math.floorMod(ref.hashCode(), SLOTS);
    }
}
