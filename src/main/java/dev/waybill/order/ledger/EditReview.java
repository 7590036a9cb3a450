package dev.waybill.order.ledger;

import dev.waybill.order.Part;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Looks at what has been added to an order and taken off it since the last review. Units that only moved between lines
 * stay where they are. Units that were added as others were taken off may be a swap, and must not ship beside them.
 */
public final class EditReview {
    private final Ledger ledger;
    private Balance balance;

    private EditReview(Ledger ledger) {
        this.ledger = ledger;
        balance = new Balance(ledger, true);
    }

    public static void run(Ledger ledger) {
        endWaiversOfPiecesThatWentAfterAll(ledger);
        boolean edited = ledger.lines().stream().anyMatch(line -> line.wanted() != line.reviewed);
        if (edited || ledger.lines().stream().anyMatch(line -> line.maybeSwappedOut || line.maybeSwappedIn > 0)) {
            new EditReview(ledger).review();
        }
    }

    /** Takes the lines as they stand for settled. */
    public static void skip(Ledger ledger) {
        ledger.lines().forEach(line -> line.reviewed = line.wanted());
    }

    private void review() {
        List<OrderLine> grown =
                ledger.lines().stream().filter(line -> added(line) > 0).toList();
        if (!ledger.out().isEmpty()) {
            grown.forEach(this::takeOverMovedUnits);
            grown.forEach(this::keepRefundedParcelsApart);
        }
        ledger.lines().stream().filter(line -> added(line) < 0).forEach(this::takeRemovedUnitsFromWhatStays);
        balance = new Balance(ledger, true);
        if (!ledger.out().isEmpty()) {
            grown.stream().filter(line -> !line.isExtra()).forEach(this::noteSwap);
        }
        settleSwaps();
        skip(ledger);
    }

    private static int added(OrderLine line) {
        return line.wanted() - line.reviewed;
    }

    /** A store can merge two like lines or split one, and a new line can be the very thing that was sent for another. */
    private void takeOverMovedUnits(OrderLine target) {
        for (OrderLine source : ledger.lines()) {
            if (source.key == target.key || source.isExtra() || !isSameProduct(source, target)) {
                continue;
            }
            boolean alike = Objects.equals(source.propertiesDigest(), target.propertiesDigest());
            if (alike && added(source) < 0) {
                int refunds = Math.min(
                        added(target), source.refunded - source.stated().quantity());
                if (refunds > 0) {
                    source.addRefunded(-refunds);
                    target.addRefunded(refunds);
                }
            }
            int spare =
                    alike ? Math.min(-added(source), balance.of(source).surplus() - source.returned) : added(target);
            int units =
                    Math.min(Math.min(spare, added(target)), balance.of(target).unsent());
            if (units > 0 && (source.parts().equals(target.parts()) || !balance.isUnderWay(target))) {
                int moved = new AllocationMove(ledger, source, target).move(units);
                source.reviewed -= moved;
                target.reviewed += moved;
                balance = new Balance(ledger, true);
            }
        }
    }

    private static boolean isSameProduct(OrderLine one, OrderLine other) {
        return one.canonicalSku().equalsIgnoreCase(other.canonicalSku())
                || one.current().sku().equalsIgnoreCase(other.current().sku());
    }

    /** A unit that shipped although it was refunded must not stand in for one that is ordered afterwards. */
    private void keepRefundedParcelsApart(OrderLine line) {
        int units = Math.min(line.refunded, balance.of(line).shipped() - line.reviewed);
        if (units > 0 && added(line) > 0) {
            line.addRefunded(-units);
            line.addReturned(units);
            line.reviewed += units;
        }
    }

    /** Staff waive a unit, and then the store refunds or removes it. That is one unit, not two. */
    private void takeRemovedUnitsFromWhatStays(OrderLine line) {
        int waived = 0;
        for (Part part : line.parts()) {
            int[] left = {part.unitsIn(-added(line))};
            ledger.reduceWaivers(waiver -> {
                int pieces = waiver.pieces().linePart().equals(new LinePart(line.key, part))
                        ? Math.min(left[0], waiver.pieces().quantity())
                        : 0;
                left[0] -= pieces;
                return pieces;
            });
            waived = Math.max(waived, -added(line) - left[0] / part.each());
        }
        line.maybeSwappedIn = Math.max(0, line.maybeSwappedIn + added(line) + waived);
    }

    private void noteSwap(OrderLine grown) {
        int unsent = Math.min(added(grown), balance.of(grown).unsent());
        List<OrderLine> replaced = ledger.lines().stream()
                .filter(other -> unsent > 0 && mayBeReplacedBy(other, grown))
                .toList();
        replaced.forEach(other -> other.maybeSwappedOut = true);
        grown.maybeSwappedIn += replaced.isEmpty() ? 0 : unsent;
    }

    /** A return is no swap, unless the same product appears at once: the store may only have renumbered its line. */
    private boolean mayBeReplacedBy(OrderLine other, OrderLine grown) {
        if (other.isExtra() || (added(other) >= 0 && !other.isRemoved())) {
            return false;
        }
        int surplus = balance.of(other).surplus();
        return added(other) < 0
                ? surplus > (isSameProduct(other, grown) ? 0 : other.returned)
                : surplus > other.returned && isSameProduct(other, grown);
    }

    /** Once what was taken off has come back from the provider, the added units can go. */
    private void settleSwaps() {
        boolean stillOut = ledger.lines().stream()
                .anyMatch(line -> line.maybeSwappedOut && balance.of(line).surplus() > 0);
        for (OrderLine line : ledger.lines()) {
            line.maybeSwappedIn = stillOut && line.maybeSwappedIn > 0
                    ? Math.min(line.maybeSwappedIn, balance.of(line).unsent())
                    : 0;
        }
        if (ledger.lines().stream().noneMatch(line -> line.maybeSwappedIn > 0)) {
            endSwaps(ledger);
        }
    }

    public static void endSwaps(Ledger ledger) {
        for (OrderLine line : ledger.lines()) {
            line.maybeSwappedIn = 0;
            line.maybeSwappedOut = false;
        }
    }

    /** Otherwise the waiver would fall on another unit of the line. */
    private static void endWaiversOfPiecesThatWentAfterAll(Ledger ledger) {
        for (Fulfilment fulfilment : ledger.waivers().isEmpty() ? List.<Fulfilment>of() : ledger.out()) {
            Map<LinePart, Integer> unsent = new HashMap<>();
            boolean askedBack = fulfilment.recallIs(Recall.State.REQUESTED);
            fulfilment
                    .units()
                    .counts()
                    .forEach(count -> unsent.merge(
                            count.linePart(), count.dropped() + (askedBack ? count.held() : 0), Integer::sum));
            ledger.reduceWaivers(waiver -> {
                if (!fulfilment.id.equals(waiver.fulfilmentId())) {
                    return 0;
                }
                int kept = Math.min(
                        waiver.pieces().quantity(),
                        unsent.getOrDefault(waiver.pieces().linePart(), 0));
                unsent.merge(waiver.pieces().linePart(), -kept, Integer::sum);
                return waiver.pieces().quantity() - kept;
            });
        }
    }
}
