package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNull;

import dev.waybill.label.Label;
import dev.waybill.order.Cancellations;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Outbox;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * A notice that a fulfilment is no longer wanted. The doubt is kept with the file, under the id of its work, because a
 * later request to cancel the same fulfilment is a new notice.
 */
final class CancellationDispatch extends Dispatch {
    private final Supplier supplier;
    private final Cancellations.Request request;
    private final Attempt attempt;
    private final SentFiles files;
    private final Outbox outbox;
    private final Instant now;

    CancellationDispatch(
            Supplier supplier,
            Cancellations.Request request,
            Attempt attempt,
            SentFiles files,
            Outbox outbox,
            Instant now) {
        super(requireNonNull(supplier.cancellations()).outlet());
        this.supplier = supplier;
        this.request = request;
        this.attempt = attempt;
        this.files = files;
        this.outbox = outbox;
        this.now = now;
    }

    /** On a replay, which is a person's word only if they were asked. */
    static void answer(String fulfilment, SentFiles files) {
        files.noteOf(fileReference(fulfilment))
                .filter(note -> note.startsWith(ASKED, note.indexOf(' ') + 1))
                .ifPresent(asked -> files.note(fileReference(fulfilment), null));
    }

    private static String fileReference(String fulfilment) {
        return SentFiles.NOTICE + fulfilment;
    }

    @Override
    String reference() {
        return request.reference();
    }

    @Override
    OrderFile file() {
        OrderFile file = supplier.file(requireNonNull(supplier.cancellations()).fileName(), purchase(), now);
        return new OrderFile(fileReference(reference()), file.name(), file.content());
    }

    @Override
    boolean sharesItsName() {
        return files.sharesItsName(attempt.partner(), file());
    }

    @Override
    CoverNote cover(Label subject) {
        return supplier.cover(subject, "Please cancel, and do not ship,", purchase(), now);
    }

    private PurchaseOrder purchase() {
        return new PurchaseOrder(reference(), request.poNumber(), request.order());
    }

    @Override
    Optional<String> note() {
        return files.noteOf(fileReference(reference()))
                .filter(note -> note.startsWith(notePrefix()))
                .map(note -> note.substring(notePrefix().length()));
    }

    @Override
    void handOver(String note) {
        outbox.advance(attempt, () -> {
            files.keep(attempt.partner(), file(), Map.of(reference(), attempt.order()));
            writeNote(note);
        });
    }

    @Override
    void keepNote(String note) {
        outbox.advance(attempt, () -> writeNote(note));
    }

    @Override
    void neverArrived() {
        outbox.advance(attempt, () -> files.note(fileReference(reference()), null));
    }

    /** The work ends in a later commit, and a crash before that must not send it again. */
    @Override
    void delivered(String providerReference) {
        outbox.advance(attempt, () -> {
            files.delivered(fileReference(reference()));
            writeNote(DELIVERED + providerReference);
        });
    }

    @Override
    String waysToSettle() {
        return "resolve this if they have the notice, or replay it to send the cancellation again";
    }

    private void writeNote(String note) {
        files.note(fileReference(reference()), notePrefix() + note);
    }

    private String notePrefix() {
        return attempt.workId() + " ";
    }
}
