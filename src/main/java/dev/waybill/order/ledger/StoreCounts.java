package dev.waybill.order.ledger;

import dev.waybill.order.Line;
import dev.waybill.order.StoreCount;

/** Works out, from a connected store's figures for a line, what is refunded and what someone else ships. */
final class StoreCounts {
    private final Ledger ledger;
    private final OrderLine line;
    private final Balance.LineCount before;
    private final int shipped;

    /** @param before the line's units before this report */
    StoreCounts(Ledger ledger, OrderLine line, Balance.LineCount before) {
        this.ledger = ledger;
        this.line = line;
        this.before = before;
        shipped = before.shipped();
    }

    /** @param quantityBefore the line's quantity before this report */
    void record(StoreCount count, int quantityBefore) {
        // Units that are new to Waybill, and already refunded or fulfilled, were never its business.
        int unseen = line.storeFigures == null ? Math.max(0, line.stated().quantity() - quantityBefore) : 0;
        int newRefunds = count.refunded() - (line.storeFigures == null ? 0 : line.storeFigures.refunds());
        if (count instanceof StoreCount.Needed needed) {
            recordNeeded(needed, newRefunds, unseen);
        } else if (count instanceof StoreCount.Fulfilled fulfilled) {
            recordFulfilled(fulfilled, newRefunds, unseen, line.stated().quantity() - quantityBefore);
        }
    }

    private void recordFulfilled(StoreCount.Fulfilled count, int newRefunds, int unseen, int added) {
        int beforeWaybill = Math.max(0, Math.min(unseen, newRefunds));
        line.refunded += beforeWaybill;
        line.storeFigures = new OrderLine.StoreFigures(count.refunded(), 0);
        if (newRefunds > beforeWaybill) {
            refund(newRefunds - beforeWaybill, unseen > 0 ? 0 : added);
        } else if (newRefunds < 0) {
            new Refunds(ledger).undo(line, -newRefunds);
        }
        // A store that completes the order counts waived units as fulfilled, and they must not come back if it reopens
        // it.
        int waived = before.unsent() + before.atProvider() == 0 && added <= 0 ? before.waived() : 0;
        line.elsewhere = !line.isPhysical()
                ? 0
                : notOurs(count.fulfilled(), count, line.elsewhere + unseen - beforeWaybill, line.refunded + waived);
    }

    /** Nobody adds a unit only to refund it, so a refund that comes with added units is for the earlier ones. */
    private void refund(int units, int added) {
        Line stated = line.stated();
        if (added > 0 && units <= line.refundable() - added) {
            line.restate(stated.withQuantity(stated.quantity() - added));
        }
        new Refunds(ledger).recordStoreRefund(line, units);
        line.restate(stated);
    }

    /** A refund that lowers what the store needs was for an unshipped unit. Any other is a return. */
    private void recordNeeded(StoreCount.Needed count, int newRefunds, int unseen) {
        int earlier = line.elsewhere + line.cancelledInStore();
        // A voided label leaves room for doubt in the store's figures, which must not hide a new refund.
        int perhapsCancelled = Math.min(
                Math.max(0, newRefunds), Math.min(before.voided(), before.wantedAtProvider() + before.unsent()));
        int notOurs = !line.isPhysical()
                ? count.refunded()
                : notOurs(line.stated().quantity() - count.needed(), count, earlier + unseen + perhapsCancelled, 0);
        int unshippedRefunds = Math.min(Math.max(0, newRefunds), Math.max(0, notOurs - earlier));
        int cancelled = Math.min(Math.min(notOurs, count.refunded()), line.cancelledInStore() + unshippedRefunds);
        line.addReturned(newRefunds - (cancelled - line.cancelledInStore()));
        line.elsewhere = notOurs - cancelled;
        line.returnedElsewhere = Math.min(
                Math.min(line.returned, line.elsewhere), Math.max(line.returnedElsewhere, line.returned - shipped));
        line.storeFigures = new OrderLine.StoreFigures(count.refunded(), cancelled);
    }

    /**
     * How many of the units that the store counts as dealt with are not in Waybill's parcels. The store may or may not
     * have counted a parcel that it does not show yet, so within that doubt the earlier answer stands. The same goes for a
     * parcel whose label was voided after the store had heard of it.
     */
    private int notOurs(int dealtWith, StoreCount count, int earlier, int givenUp) {
        int least = dealtWith - shipped - before.voided();
        int most = dealtWith - Math.min(shipped + before.voided(), count.recorded());
        int unshipped = line.stated().quantity() - givenUp - shipped;
        return Math.max(0, Math.min(unshipped, Math.max(least, Math.min(most, earlier))));
    }
}
