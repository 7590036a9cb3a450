package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNull;

import dev.waybill.label.Label;
import dev.waybill.order.Cancellations;
import dev.waybill.outbox.Attempt;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** A notice that a fulfilment is no longer wanted. A second copy does no harm, so it is never in doubt. */
final class CancellationDispatch extends Dispatch {
    private final Supplier supplier;
    private final Cancellations.Request request;
    private final Attempt attempt;
    private final SentFiles files;
    private final Instant now;

    CancellationDispatch(
            Supplier supplier, Cancellations.Request request, Attempt attempt, SentFiles files, Instant now) {
        super(requireNonNull(supplier.cancellations()).outlet());
        this.supplier = supplier;
        this.request = request;
        this.attempt = attempt;
        this.files = files;
        this.now = now;
    }

    @Override
    String reference() {
        return request.reference();
    }

    @Override
    OrderFile file() {
        OrderFile file = supplier.file(requireNonNull(supplier.cancellations()).fileName(), purchase(), now);
        return new OrderFile("cancel-" + reference(), file.name(), file.content());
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
        return Optional.empty();
    }

    @Override
    void keepNote(String note) {
        files.keepWith(() -> {}, attempt.partner(), file(), Map.of(reference(), attempt.order()));
    }

    @Override
    void neverArrived() {
        // There was no doubt to end.
    }

    @Override
    void delivered(String providerReference) {
        files.deliveredWith(() -> {}, file().reference());
    }

    @Override
    String waysToSettle() {
        return "replay this to send the cancellation again, or resolve it";
    }
}
