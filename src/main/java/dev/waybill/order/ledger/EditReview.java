package dev.waybill.order.ledger;

import dev.waybill.order.Part;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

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

    /** @param screening the review waits for hooks, so that it sees one change whole */
    public static void run(Ledger ledger, boolean screening) {
        endWaiversOfPiecesThatWentAfterAll(ledger);
        ledger.lines().stream()
                .filter(line -> line.unscreened() < 0)
                .forEach(line -> line.cutAheadOfHooks(ledger.endWaiversFor(line, -line.unscreened())));
        if (screening) {
            return;
        }
        boolean edited =
                ledger.lines().stream().anyMatch(line -> line.wanted() != line.reviewed || line.waiversEnded > 0);
        if (edited || ledger.lines().stream().anyMatch(line -> line.maybeSwappedOut || line.maybeSwappedIn > 0)) {
            new EditReview(ledger).review();
        }
    }

    /** Takes the lines as they stand for settled. */
    public static void skip(Ledger ledger) {
        ledger.lines().forEach(line -> {
            line.reviewed = line.wanted();
            line.waiversEnded = 0;
        });
    }

    private void review() {
        List<OrderLine> grown =
                ledger.lines().stream().filter(line -> added(line) > 0).toList();
        if (!ledger.out().isEmpty() || !ledger.waivers().isEmpty()) {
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
            if (alike) {
                moveRefunds(source, target);
            }
            if (source.parts().equals(target.parts()) || !balance.isUnderWay(target)) {
                move(
                        source,
                        target,
                        alike ? -added(source) : added(target),
                        units -> new AllocationMove(ledger, source, target)
                                .move(part -> Math.min(
                                        part.unitsIn(units), alike ? unwanted(source, part) : Long.MAX_VALUE)));
                move(source, target, alike ? -added(source) : 0, units -> moveWaivers(source, target, units));
            }
        }
    }

    /** What has been returned stays with its line. */
    private long unwanted(OrderLine line, Part part) {
        return balance.surplus(new LinePart(line.key, part)) - part.unitsIn(line.returned);
    }

    private void moveRefunds(OrderLine source, OrderLine target) {
        int refunds = Math.min(added(target), source.refunded - source.stated().quantity());
        if (refunds > 0 && added(source) < 0) {
            source.addRefunded(-refunds);
            target.addRefunded(refunds);
            balance = new Balance(ledger, true);
        }
    }

    private int moveWaivers(OrderLine source, OrderLine target, int most) {
        int units = source.parts().size() == 1 ? ledger.endWaiversFor(source, most) : 0;
        if (units > 0) {
            Part part = source.parts().get(0);
            source.waiversEnded -= units;
            target.shipAs(source.parts());
            ledger.waive(List.of(new Portion(target.key, part, part.unitsIn(units))), null);
        }
        return units;
    }

    /** @param mover moves up to so many units, and says how many it did */
    private void move(OrderLine source, OrderLine target, int spare, IntUnaryOperator mover) {
        int units = Math.min(Math.min(spare, added(target)), balance.of(target).unsent());
        if (units > 0) {
            int moved = mover.applyAsInt(units);
            source.reviewed -= moved;
            target.reviewed += moved;
            balance = new Balance(ledger, true);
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

    /** What is taken off a line comes from its waived units first, then from those that wait for a person. */
    private void takeRemovedUnitsFromWhatStays(OrderLine line) {
        ledger.endWaiversFor(line, Math.max(0, -added(line) - line.waiversEnded));
        line.maybeSwappedIn = Math.max(0, line.maybeSwappedIn + Math.min(0, added(line) + line.waiversEnded));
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
