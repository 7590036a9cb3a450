package dev.waybill.order.ledger;

import dev.waybill.order.Part;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Finds the units that an edit only moved to another line, and moves what is known of them too. A store can merge two
 * like lines or split one, and a new line can be the very thing that was sent for another.
 */
final class MovedUnits {
    private final Ledger ledger;
    private Balance balance;

    MovedUnits(Ledger ledger) {
        this.ledger = ledger;
        balance = new Balance(ledger, true);
    }

    void moveTo(OrderLine target) {
        for (OrderLine source : ledger.lines()) {
            if (source.key == target.key || source.isExtra() || !source.isSameProductAs(target)) {
                continue;
            }
            boolean cutAlike = source.parts().equals(target.parts()) || !balance.isUnderWay(target);
            if (source.isSameGoodsAs(target) && !mayBeReplacement(source, target)) {
                moveRefunds(source, target);
                source.forgetOrdered(Math.min(-source.added(), target.added()));
                if (cutAlike) {
                    move(source, target, -source.added(), units -> moveSurplus(source, target, units));
                    move(source, target, -source.added(), units -> moveWaivers(source, target, units));
                    moveReturns(source, target);
                }
            } else if (cutAlike && !source.isSameGoodsAs(target)) {
                move(
                        source,
                        target,
                        target.added(),
                        units -> new AllocationMove(ledger, source, target).move(part -> part.unitsIn(units)));
            }
        }
    }

    /** A refunded line has gone and a new one like it has come. Only a person can say whether they are the same line. */
    static boolean mayBeReplacement(OrderLine source, OrderLine target) {
        return source.isRemoved()
                && target.isNew()
                && source.isSameGoodsAs(target)
                && (source.refunded > 0 || source.returned > 0)
                && source.reviewed <= source.returned;
    }

    private void moveRefunds(OrderLine source, OrderLine target) {
        int refunds = Math.min(target.added(), source.refunded - source.stated().quantity());
        if (refunds > 0) {
            source.refunded -= refunds;
            source.forgetOrdered(refunds);
            target.addRefunded(refunds);
            balance = new Balance(ledger, true);
        }
    }

    private int moveSurplus(OrderLine source, OrderLine target, int units) {
        return new AllocationMove(ledger, source, target)
                .move(part -> Math.min(part.unitsIn(units), balance.surplus(new LinePart(source.key, part))));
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

    private void moveReturns(OrderLine source, OrderLine target) {
        int units = Math.min(
                source.returned - balance.of(source).shipped(),
                balance.of(target).shipped() - target.returned);
        if (units > 0) {
            source.addReturned(-units);
            target.addReturned(units);
        }
    }

    /** @param mover moves up to so many units, and says how many it did */
    private void move(OrderLine source, OrderLine target, int spare, IntUnaryOperator mover) {
        int units = Math.min(Math.min(spare, target.added()), balance.of(target).unsent());
        if (units > 0) {
            int moved = mover.applyAsInt(units);
            source.reviewed -= moved;
            target.reviewed += moved;
            balance = new Balance(ledger, true);
        }
    }
}
