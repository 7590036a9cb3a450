package dev.waybill.order.ledger;

import java.util.List;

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
        ledger.lines().stream()
                .filter(line -> line.unscreened() < 0)
                .forEach(line -> line.cutAheadOfHooks(ledger.endWaiversFor(line, -line.unscreened())));
        if (screening) {
            return;
        }
        boolean edited = ledger.lines().stream()
                .anyMatch(line -> line.isNew()
                        || line.added() != 0
                        || line.waiversEnded > 0
                        || (line.isRemoved() && line.refunded > 0));
        if (edited || ledger.lines().stream().anyMatch(line -> line.maybeSwappedOut || line.maybeSwappedIn > 0)) {
            new EditReview(ledger).review();
        }
    }

    /** Takes the lines as they stand for settled. */
    public static void skip(Ledger ledger) {
        ledger.lines().forEach(line -> {
            line.reviewed = line.wanted();
            line.waiversEnded = 0;
            line.markKnown();
        });
    }

    private void review() {
        List<OrderLine> grown =
                ledger.lines().stream().filter(line -> line.added() > 0).toList();
        if (ledger.lines().stream().anyMatch(line -> !line.isNew())) {
            grown.forEach(this::keepRefundedParcelsApart);
            grown.forEach(new MovedUnits(ledger)::moveTo);
        }
        ledger.lines().stream().filter(line -> line.added() < 0).forEach(this::takeRemovedUnitsFromWhatStays);
        balance = new Balance(ledger, true);
        ledger.lines().stream().filter(line -> !line.isExtra()).forEach(line -> {
            noteSwapForEarlierUnits(line);
            if (grown.contains(line)) {
                noteSwap(line);
            }
        });
        settleSwaps();
        // If the store lists such goods again later, they are newly ordered.
        ledger.lines().stream().filter(OrderLine::isRemoved).forEach(OrderLine::forgetRefunds);
        skip(ledger);
    }

    /** A unit that shipped although it was refunded must not stand in for one that is ordered afterwards. */
    private void keepRefundedParcelsApart(OrderLine line) {
        int units = Math.min(line.refunded, balance.of(line).shipped() - line.reviewed);
        if (units > 0 && line.added() > 0) {
            line.addRefunded(-units);
            line.addReturned(units);
            line.reviewed += units;
        }
    }

    /** What is taken off a line comes from its waived units first, then from those that wait for a person. */
    private void takeRemovedUnitsFromWhatStays(OrderLine line) {
        ledger.endWaiversFor(line, Math.max(0, -line.added() - line.waiversEnded));
        line.maybeSwappedIn = Math.max(0, line.maybeSwappedIn + Math.min(0, line.added() + line.waiversEnded));
    }

    private void noteSwap(OrderLine grown) {
        int unsent = Math.min(grown.added(), balance.of(grown).unsent());
        List<OrderLine> replaced = ledger.lines().stream()
                .filter(other -> unsent > 0 && mayBeReplacedBy(other, grown))
                .toList();
        for (OrderLine other : replaced) {
            other.maybeSwappedOut = true;
            other.maybeRelisted |= other.refunded > 0 && MovedUnits.mayBeReplacement(other, grown);
        }
        if (!replaced.isEmpty()) {
            grown.maybeSwappedIn += unsent;
        } else if (!ledger.out().isEmpty()) {
            grown.addedUnsent += Math.max(0, unsent);
        }
    }

    /** Staff who edit a held order may save the new line before they take off the old one. */
    private void noteSwapForEarlierUnits(OrderLine line) {
        int unsentBefore = balance.of(line).unsent() - Math.max(0, line.added()) - line.maybeSwappedIn;
        line.addedUnsent = Math.max(0, Math.min(line.addedUnsent, unsentBefore));
        List<OrderLine> replaced = ledger.lines().stream()
                .filter(other -> line.addedUnsent > 0 && other.added() < 0 && mayBeReplacedBy(other, line))
                .toList();
        if (!replaced.isEmpty()) {
            replaced.forEach(other -> other.maybeSwappedOut = true);
            line.maybeSwappedIn += line.addedUnsent;
            line.addedUnsent = 0;
        }
    }

    /** A return is no swap, unless the same product appears at once: the store may only have renumbered its line. */
    private boolean mayBeReplacedBy(OrderLine other, OrderLine grown) {
        if (other.isExtra() || (other.added() >= 0 && !other.isRemoved())) {
            return false;
        } else if (other.refunded > 0 && MovedUnits.mayBeReplacement(other, grown)) {
            return true;
        }
        int surplus = balance.of(other).surplus();
        return other.added() < 0
                ? surplus > (other.isSameProductAs(grown) ? 0 : other.returned)
                : surplus > other.returned && other.isSameProductAs(grown);
    }

    /** Once what was taken off has come back from the provider, the added units can go. */
    private void settleSwaps() {
        boolean stillOut = ledger.lines().stream()
                .anyMatch(line -> line.maybeRelisted
                        || (line.maybeSwappedOut && balance.of(line).surplus() > 0));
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
            line.maybeRelisted = false;
        }
    }
}
