package dev.waybill.provider.supplier;

import dev.waybill.order.Order;
import dev.waybill.order.Submission;

/** A fulfilment as a supplier is told of it. */
record PurchaseOrder(String reference, String poNumber, Order order) {
    static PurchaseOrder of(Submission submission) {
        return new PurchaseOrder(submission.reference(), submission.poNumber(), submission.order());
    }
}
