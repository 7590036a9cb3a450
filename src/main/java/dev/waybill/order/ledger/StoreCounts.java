package dev.waybill.order.ledger;

import dev.waybill.order.StoreCount;

/** Works out, from a connected store's figures for a line, what is refunded and what someone else ships. */
final class StoreCounts {
    private final Ledger ledger;
    private final OrderLine line;
    private final int shipped;

    StoreCounts(Ledger ledger, OrderLine line, int shipped) {
        this.ledger = ledger;
        this.line = line;
        this.shipped = shipped;
    }

    /** @param quantityBefore the line's quantity before this report */
    void record(StoreCount count, int quantityBefore) {
        // Units that are new to Waybill, and already refunded or fulfilled, were never its business.
        int unseen = line.storeFigures == null ? Math.max(0, line.stated().quantity() - quantityBefore) : 0;
        int newRefunds = count.refunded() - (line.storeFigures == null ? 0 : line.storeFigures.refunds());
        if (count instanceof StoreCount.Needed needed) {
            recordNeeded(needed, newRefunds, unseen);
        } else if (count instanceof StoreCount.Fulfilled fulfilled) {
            recordFulfilled(fulfilled, newRefunds, unseen);
        }
    }

    private void recordFulfilled(StoreCount.Fulfilled count, int newRefunds, int unseen) {
        int beforeWaybill = Math.max(0, Math.min(unseen, newRefunds));
        line.refunded += beforeWaybill;
        line.storeFigures = new OrderLine.StoreFigures(count.refunded(), 0);
        if (newRefunds > beforeWaybill) {
            new Refunds(ledger).recordStoreRefund(line, newRefunds - beforeWaybill);
        } else if (newRefunds < 0) {
            new Refunds(ledger).undo(line, -newRefunds);
        }
        line.elsewhere = !line.isPhysical()
                ? 0
                : notOurs(count.fulfilled(), count, line.elsewhere + unseen - beforeWaybill, line.refunded);
    }

    /** A refund that lowers what the store needs was for an unshipped unit. Any other is a return. */
    private void recordNeeded(StoreCount.Needed count, int newRefunds, int unseen) {
        int before = line.elsewhere + line.cancelledInStore();
        int notOurs = !line.isPhysical()
                ? count.refunded()
                : notOurs(line.stated().quantity() - count.needed(), count, before + unseen, 0);
        int unshippedRefunds = Math.min(Math.max(0, newRefunds), Math.max(0, notOurs - before));
        int cancelled = Math.min(Math.min(notOurs, count.refunded()), line.cancelledInStore() + unshippedRefunds);
        line.returned += newRefunds - (cancelled - line.cancelledInStore());
        line.elsewhere = notOurs - cancelled;
        line.storeFigures = new OrderLine.StoreFigures(count.refunded(), cancelled);
    }

    /**
     * How many of the units that the store counts as dealt with are not in Waybill's parcels. The store may or may not
     * have counted a parcel that it does not show yet, so within that doubt the earlier answer stands.
     */
    private int notOurs(int dealtWith, StoreCount count, int earlier, int refunded) {
        int least = dealtWith - shipped;
        int most = dealtWith - Math.min(shipped, count.recorded());
        int unshipped = line.stated().quantity() - refunded - shipped;
        return Math.max(0, Math.min(unshipped, Math.max(least, Math.min(most, earlier))));
    }
}
