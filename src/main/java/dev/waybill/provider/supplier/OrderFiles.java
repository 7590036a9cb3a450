package dev.waybill.provider.supplier;

import dev.waybill.order.Submission;
import org.apache.camel.Variable;

/** The step that turns a fulfilment into its file. */
public final class OrderFiles {
    private final CsvLayout layout;

    OrderFiles(CsvLayout layout) {
        this.layout = layout;
    }

    public OrderFile write(@Variable(Submission.VARIABLE) Submission submission) {
        return new OrderFile(
                OrderFile.nameFor(submission.order().number(), submission.reference()),
                layout.write(submission.order()));
    }
}
