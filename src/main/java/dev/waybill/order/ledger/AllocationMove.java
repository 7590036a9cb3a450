package dev.waybill.order.ledger;

import dev.waybill.order.Part;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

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

    /** Moves whole units that were sent with the target's properties, and returns how many there were. */
    int move(int most) {
        int units = source.parts().stream()
                .mapToInt(part -> Math.min(most, movablePieces(part) / part.each()))
                .min()
                .orElse(0);
        if (units > 0) {
            target.shipAs(source.parts());
            source.parts().forEach(part -> move(part, part.unitsIn(units)));
        }
        return units;
    }

    private int movablePieces(Part part) {
        return ledger.out().stream()
                .flatMap(fulfilment -> fulfilment.units().counts().stream())
                .mapToInt(count -> movablePieces(count, part))
                .sum();
    }

    private int movablePieces(FulfilmentUnits.Count count, Part part) {
        boolean fits = count.linePart().equals(new LinePart(source.key, part))
                && count.dropped() == 0
                && Objects.equals(count.allocation().properties(), target.propertiesDigest());
        return fits ? count.allocation().quantity() : 0;
    }

    /** From the newest fulfilment first, so that the units that shipped first keep their line. */
    private void move(Part part, int pieces) {
        int left = pieces;
        List<Fulfilment> newestFirst = new ArrayList<>(ledger.out());
        Collections.reverse(newestFirst);
        for (Fulfilment fulfilment : newestFirst) {
            List<Allocation> shares = new ArrayList<>();
            for (FulfilmentUnits.Count count : fulfilment.units().counts()) {
                Allocation share = count.allocation();
                int moved = Math.min(left, movablePieces(count, part));
                left -= moved;
                if (moved < share.quantity()) {
                    shares.add(moved == 0 ? share : share.withShare(source.key, share.quantity() - moved));
                }
                if (moved > 0) {
                    shares.add(share.withShare(target.key, moved));
                }
            }
            fulfilment.allocate(shares);
        }
    }
}
