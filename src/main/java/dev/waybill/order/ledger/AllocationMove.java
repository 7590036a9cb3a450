package dev.waybill.order.ledger;

import dev.waybill.order.Part;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Counts units that are with a provider towards another line of the same product. The provider sees no change. */
final class AllocationMove {
    private final Ledger ledger;
    private final OrderLine source;
    private final OrderLine target;

    AllocationMove(Ledger ledger, OrderLine source, OrderLine target) {
        this.ledger = ledger;
        this.source = source;
        this.target = target;
    }

    /**
     * Moves pieces that were sent with the target's properties, and returns how many units they touch.
     *
     * @param most how many of each part's pieces may move
     */
    int move(ToLongFunction<Part> most) {
        int units = 0;
        for (Part part : source.parts()) {
            units = Math.max(units, (int) part.unitsTouchedBy(move(part, (int) Math.max(0, most.applyAsLong(part)))));
        }
        if (units > 0) {
            target.shipAs(source.parts());
        }
        return units;
    }

    private int movablePieces(FulfilmentUnits.Count count, Part part) {
        boolean fits = count.linePart().equals(new LinePart(source.key, part))
                && Objects.equals(count.allocation().properties(), target.propertiesDigest());
        return fits ? count.shipped() + count.held() : 0;
    }

    /** From the newest fulfilment first, so that the units that shipped first keep their line. */
    private int move(Part part, int pieces) {
        int left = pieces;
        List<Fulfilment> newestFirst = new ArrayList<>(ledger.out());
        Collections.reverse(newestFirst);
        for (Fulfilment fulfilment : newestFirst) {
            List<Allocation> shares = new ArrayList<>();
            for (FulfilmentUnits.Count count : fulfilment.units().counts()) {
                Allocation share = count.allocation();
                int moved = Math.min(left, movablePieces(count, part));
                left -= moved;
                Allocation staying =
                        share.withShare(share.line(), share.quantity() - moved).withFreed(share.freed());
                Allocation moving = share.withShare(target.key, moved);
                // Dropped pieces are counted off the last allocation, and they stay with the source.
                (count.dropped() > 0 ? Stream.of(moving, staying) : Stream.of(staying, moving))
                        .filter(kept -> kept.quantity() > 0)
                        .forEachOrdered(shares::add);
            }
            fulfilment.allocate(shares);
        }
        return pieces - left;
    }
}
