package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.waybill.order.Cancellation.Cause;
import dev.waybill.order.Cancellation.State;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of an order that one provider ships.
 *
 * <p>It is <em>editable</em> until it is handed over, <em>in doubt</em> from then until the provider's answer is known,
 * and <em>accepted</em> once the provider has it. Only an editable one ever changes its contents. Its fields are its
 * stored form.
 */
@Stored
final class Fulfilment {
    /** Also its permanent reference at the provider. */
    final String id;

    final String provider;
    private Order contents;
    private int revision;
    private Facts facts = Facts.NONE;
    private @Nullable Instant acceptedAt;
    private @Nullable Handover handover;
    private @Nullable Cancellation cancellation;
    private @Nullable String failure;

    /** Staff resolved its failure, so it is theirs and no edit sends it again. */
    private boolean closed;

    /** What goes into its provider's next batch, as hooks passed it. */
    @Nullable
    Order booked;

    boolean released;
    boolean overdue;
    boolean unfollowed;

    @Nullable
    String waitingFor;

    @Nullable
    Discrepancy discrepancy;

    @JsonCreator
    Fulfilment(String id, String provider, Order contents) {
        this.id = id;
        this.provider = provider;
        this.contents = contents;
    }

    Status status() {
        // Most are asked before there is a parcel, and counting units is the dear part.
        if (facts.shipments().isEmpty() && facts.verdict() == Facts.Verdict.OPEN && cancellation == null) {
            return isAccepted() ? Status.SUBMITTED : statusBeforeAcceptance();
        }
        Progress progress = isGivenBack() && progress().anyLeft() ? progressOfWhatLeft() : progress();
        if (progress.delivered()) {
            return Status.DELIVERED;
        } else if (progress.shipped()) {
            return Status.SHIPPED;
        } else if (progress.cancelled() || (cancellationIs(State.CONFIRMED) && !progress.anyLeft())) {
            return Status.CANCELLED;
        } else if (cancellationIs(State.REQUESTED)) {
            return Status.CANCELLING;
        } else if (progress.anyLeft()) {
            return Status.PARTIALLY_SHIPPED;
        } else if (isAccepted()) {
            return progress.problem().isPresent() ? Status.EXCEPTION : Status.SUBMITTED;
        }
        return statusBeforeAcceptance();
    }

    private Status statusBeforeAcceptance() {
        if (failure != null) {
            return Status.FAILED;
        }
        return waitingFor != null && handover == null ? Status.WAITING : Status.QUEUED;
    }

    /** The rest was given back, so it is another fulfilment's business or nobody's. */
    private Progress progressOfWhatLeft() {
        Tally left = new Tally(contents.lines());
        left.take(Line.items(progress().unshipped()));
        return new Progress(left.remaining(), facts);
    }

    boolean isAccepted() {
        return facts.providerReference() != null;
    }

    boolean isInDoubt() {
        return handover != null;
    }

    boolean isEditable() {
        return !isAccepted() && !isInDoubt() && !closed && cancellation == null;
    }

    /** Whether Waybill should be sending it now. */
    boolean isWanted() {
        return !isAccepted() && !closed && cancellation == null && waitingFor == null;
    }

    /** Whether Waybill must learn if it arrived, without sending it again. */
    boolean needsFindingOut() {
        return isInDoubt() && !closed && !isWanted();
    }

    /** Cancelled at Waybill's request, so whatever did not ship is free to be sent again. */
    boolean isGivenBack() {
        return cancellationIs(State.CONFIRMED);
    }

    boolean mayHaveNews() {
        return isAccepted()
                && !unfollowed
                && facts.verdict() != Facts.Verdict.CANCELLED
                && !progress().delivered();
    }

    boolean isClosed() {
        return closed;
    }

    boolean cancellationIs(State state) {
        return cancellation != null && cancellation.state() == state;
    }

    /** The pieces that count against the order: no other fulfilment may carry them. */
    List<Item> claim() {
        List<Item> items = isGivenBack() ? progress().shippedItems() : Line.items(contents.lines());
        return items.stream()
                .map(item -> new Item(item.id(), lineOf(item).piece(), item.quantity()))
                .toList();
    }

    /** For an item that was counted off its lines. */
    Line lineOf(Item item) {
        return contents.lines().stream()
                .filter(line -> line.id().equals(item.id()))
                .findFirst()
                .orElseThrow();
    }

    void replace(Order part) {
        if (!part.equals(contents)) {
            contents = part;
            booked = null;
            revision++;
            failure = null;
        }
    }

    void handOver(Order sent, @Nullable String note) {
        booked = null;
        handover = handover == null
                ? new Handover(sent, 1, note)
                : new Handover(handover.order(), handover.sends() + 1, note);
    }

    void note(String note) {
        Handover current = requireNonNull(handover);
        handover = new Handover(current.order(), current.sends(), note);
    }

    /** One send provably did not arrive. Earlier ones still may have. */
    void discountSend() {
        if (handover != null && handover.sends() > 1) {
            handover = new Handover(handover.order(), handover.sends() - 1, handover.note());
        } else if (handover != null) {
            neverArrived();
        }
    }

    void neverArrived() {
        handover = null;
        if (cancellationIs(State.REQUESTED)) {
            moveCancellation(State.CONFIRMED);
        }
    }

    /** A new revision is new work, which supersedes the dead letter. */
    void startOver() {
        neverArrived();
        revision++;
        failure = null;
        closed = false;
    }

    void learn(Facts news, Instant now) {
        facts = facts.merge(news);
        if (isAccepted() && acceptedAt == null) {
            acceptedAt = now;
            handover = null;
            failure = null;
            closed = false;
            waitingFor = null;
            // It was thought never to have arrived, and has turned up after all.
            if (isGivenBack()) {
                moveCancellation(State.REQUESTED);
            }
        }
        if (facts.verdict() == Facts.Verdict.CANCELLED
                && (cancellationIs(State.REQUESTED) || cancellationIs(State.REFUSED))) {
            moveCancellation(State.CONFIRMED);
        }
    }

    void fail(@Nullable String reason) {
        failure = reason;
    }

    void close(String reason) {
        closed = true;
        failure = reason;
        if (cancellationIs(State.REQUESTED)) {
            moveCancellation(State.LEFT_TO_STAFF);
        }
    }

    /** Done at once if the provider cannot have it; otherwise the provider has to answer first. */
    void cancel(Cause cause, String reason) {
        boolean mayBeThere = isInDoubt() || (isAccepted() && facts.verdict() != Facts.Verdict.CANCELLED);
        cancellation = new Cancellation(cause, mayBeThere ? State.REQUESTED : State.CONFIRMED, reason);
        closed = false;
    }

    void refuseCancellation(String why) {
        cancellation = new Cancellation(requireNonNull(cancellation).cause(), State.REFUSED, why);
    }

    void moveCancellation(State next) {
        cancellation = requireNonNull(cancellation).now(next);
    }

    void erasePersonalData() {
        contents = contents.withoutPersonalData();
        booked = null;
        handover = null;
        failure = failure == null ? null : "Erased";
        cancellation =
                cancellation == null ? null : new Cancellation(cancellation.cause(), cancellation.state(), "Erased");
    }

    Progress progress() {
        return new Progress(contents.lines(), facts);
    }

    Order contents() {
        return contents;
    }

    int revision() {
        return revision;
    }

    @Nullable
    String providerReference() {
        return facts.providerReference();
    }

    @Nullable
    Instant acceptedAt() {
        return acceptedAt;
    }

    @Nullable
    Handover handover() {
        return handover;
    }

    @Nullable
    Cancellation cancellation() {
        return cancellation;
    }

    @Nullable
    String failure() {
        return failure;
    }
}
