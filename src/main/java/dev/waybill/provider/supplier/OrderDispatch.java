package dev.waybill.provider.supplier;

import dev.waybill.label.Label;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Attempt;
import dev.waybill.shipment.Facts;
import java.util.Map;
import java.util.Optional;

/** A fulfilment in a file of its own. The doubt is kept with the fulfilment. */
final class OrderDispatch extends Dispatch {
    private final Supplier supplier;
    private final Submission submission;
    private final Attempt attempt;
    private final SentFiles files;

    OrderDispatch(Supplier supplier, Submission submission, Attempt attempt, SentFiles files) {
        super(supplier.orders());
        this.supplier = supplier;
        this.submission = submission;
        this.attempt = attempt;
        this.files = files;
    }

    @Override
    String reference() {
        return submission.reference();
    }

    @Override
    OrderFile file() {
        // What may already be with the supplier is not judged again.
        if (!submission.inDoubt()) {
            supplier.requireComplete(submission.order());
        }
        return supplier.file(supplier.fileName(), PurchaseOrder.of(submission), submission.startedAt());
    }

    @Override
    boolean sharesItsName() {
        return files.sharesItsName(attempt.partner(), file());
    }

    @Override
    CoverNote cover(Label subject) {
        return supplier.cover(subject, "Please ship", PurchaseOrder.of(submission), submission.startedAt());
    }

    @Override
    boolean wanted() {
        return submission.wanted();
    }

    @Override
    Optional<String> note() {
        return submission.note();
    }

    @Override
    void handOver(String note) {
        files.keepWith(
                () -> submission.handOver(note), attempt.partner(), file(), Map.of(reference(), attempt.order()));
    }

    @Override
    void keepNote(String note) {
        submission.keepNote(note);
    }

    @Override
    void neverArrived() {
        submission.neverArrived();
    }

    @Override
    void delivered(String providerReference) {
        files.deliveredWith(() -> submission.accepted(Facts.accepted(providerReference)), reference());
    }

    @Override
    boolean isAnsweredByReplay() {
        return false;
    }

    @Override
    String waysToSettle() {
        return "mark the fulfilment as arrived or send it again. Resolving this instead cancels its units, though the supplier may still ship them";
    }
}
