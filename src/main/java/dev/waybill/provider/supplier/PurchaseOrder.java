package dev.waybill.provider.supplier;

import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Proposal;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Failure;
import java.util.List;

/** A fulfilment as a supplier is told of it. */
record PurchaseOrder(String reference, String poNumber, Order order) {
    static PurchaseOrder of(Submission submission) {
        return new PurchaseOrder(submission.reference(), submission.poNumber(), submission.order());
    }

    /** @throws Failure refused. What a hook adds is free, and needs none. */
    static void requireCosts(Order order) {
        List<String> lacking = order.lines().stream()
                .filter(line -> line.unitCost() == null && !line.id().startsWith(Proposal.ADDED_LINE_PREFIX))
                .map(Line::sku)
                .distinct()
                .toList();
        if (!lacking.isEmpty()) {
            throw Failure.refused(
                    "No cost is known for " + String.join(", ", lacking)
                            + ". Give a plain number such as 3.20 as additional.cost in its mapping, or as the variant's cost if the mapping has none, and replay");
        }
    }
}
