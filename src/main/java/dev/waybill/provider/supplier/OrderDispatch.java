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
        return supplier.file(supplier.fileName(), reference(), submission.order(), submission.startedAt());
    }

    @Override
    CoverNote cover(Label subject) {
        return CoverNote.ofOrder(
                subject.render(supplier.fields(reference(), submission.order(), submission.startedAt())),
                "Please ship",
                submission.order());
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
        return "mark the fulfilment as arrived or send it again";
    }
}
