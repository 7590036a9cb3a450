package dev.waybill.order.ledger;

/** A refund that comes while a parcel has its label is taken for a return. If the label is voided, it was in time. */
public final class VoidedLabels {
    private VoidedLabels() {}

    public static void review(OrderState order) {
        Ledger ledger = order.ledger();
        Balance balance = order.balance();
        for (OrderLine line : ledger.lines()) {
            Balance.LineCount count = balance.of(line);
            int inDoubt = Math.min(line.returnedUnderLabel, count.voided() - line.voidsReviewed);
            int neverShipped = Math.min(count.voided(), line.returned - count.shipped() - line.elsewhere);
            int units = Math.max(inDoubt, neverShipped);
            if (units > 0) {
                new Refunds(ledger).reconsiderReturns(line, units);
            }
            line.returnedUnderLabel = Math.min(line.returnedUnderLabel, count.labelled());
            line.voidsReviewed = count.voided();
        }
    }
}
