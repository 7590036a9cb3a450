package dev.waybill.order.ledger;

/** A refund or a cancellation that comes while a parcel has its label is too late, unless the label is voided. */
public final class VoidedLabels {
    private VoidedLabels() {}

    public static void review(OrderState order) {
        Ledger ledger = order.ledger();
        Balance balance = order.balance();
        String cancellation = ledger.cancelledUnderLabel;
        if (cancellation != null && ledger.lines().stream().anyMatch(line -> newlyVoided(line, balance) > 0)) {
            order.cancel(cancellation);
        }
        if (order.cancelledBecause() != null || !ledger.hasVoidableLabel()) {
            ledger.cancelledUnderLabel = null;
        }
        for (OrderLine line : ledger.lines()) {
            Balance.LineCount count = balance.of(line);
            int inDoubt = Math.min(line.returnedUnderLabel, newlyVoided(line, balance));
            int neverShipped = Math.min(count.voided(), line.returned - count.shipped() - line.elsewhere);
            int units = Math.max(inDoubt, neverShipped);
            if (units > 0) {
                new Refunds(ledger).reconsiderReturns(line, units);
            }
            line.returnedUnderLabel = Math.min(line.returnedUnderLabel, count.labelled());
            line.voidsReviewed = count.voided();
        }
    }

    private static int newlyVoided(OrderLine line, Balance balance) {
        return balance.of(line).voided() - line.voidsReviewed;
    }
}
