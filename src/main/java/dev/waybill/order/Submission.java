package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.event.EventType;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.ledger.FulfilmentUnits;
import dev.waybill.order.ledger.Handover;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.shipment.Facts;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at getting a fulfilment to its provider. A provider's route finds it in the {@code submission} variable
 * and keeps to three rules:
 *
 * <ol>
 *   <li>If it is {@link #inDoubt}, find out before sending.
 *   <li>{@link #handOver} before the provider can act on it.
 *   <li>End with {@link #accepted} or {@link #neverArrived}, or throw a {@link Failure}.
 * </ol>
 */
public final class Submission {
    public static final String VARIABLE = "submission";

    /**
     * What is known of the sale beyond the {@link Order}. A later change to it is no reason to send anything again.
     *
     * @param paidAt when Waybill first saw the order paid
     * @param tags the store's, on the order as a whole
     */
    public record Sale(String store, @Nullable Instant paidAt, List<String> tags) {}

    private final Attempt attempt;
    private final OrderRepository orders;
    private final Clock clock;
    private final Instant startedAt;
    private final String fulfilmentId;
    private final String poNumber;
    private final boolean wanted;
    private final boolean makesShipment;
    private final Order planned;
    private final Sale sale;
    private final Set<String> remarks = new LinkedHashSet<>();
    private Order order;
    private boolean inDoubt;
    private boolean resent;
    private @Nullable String note;

    /** Only the submit route makes one. */
    public Submission(
            Attempt attempt,
            Fulfilment fulfilment,
            Sale sale,
            boolean makesShipment,
            OrderRepository orders,
            Clock clock) {
        this.sale = sale;
        this.attempt = attempt;
        this.orders = orders;
        this.clock = clock;
        this.makesShipment = makesShipment;
        Handover handover = fulfilment.state() instanceof FulfilmentState.InDoubt doubt ? doubt.handover() : null;
        startedAt = clock.instant();
        fulfilmentId = fulfilment.id;
        poNumber = requireNonNull(fulfilment.poNumber());
        wanted = fulfilment.isWanted();
        planned = fulfilment.contents();
        order = handover == null ? planned : handover.order();
        inDoubt = handover != null;
        note = handover == null ? null : handover.note();
    }

    /** The fulfilment's permanent reference: 32 hex digits, the same on every retry and replay. */
    public String reference() {
        return fulfilmentId;
    }

    /** The fulfilment's short name, such as {@code 1001-1}. It is as permanent as the reference. */
    public String poNumber() {
        return poNumber;
    }

    /** The order, with only this provider's lines. */
    public Order order() {
        return order;
    }

    public Sale sale() {
        return sale;
    }

    /** Tells staff something about what is sent. It goes on the order's timeline with the first handover. */
    public void remark(String text) {
        remarks.add(text);
    }

    /** Whether an earlier send may have arrived. */
    public boolean inDoubt() {
        return inDoubt;
    }

    /** Whether this attempt's send follows another that may have arrived. */
    public boolean resent() {
        return resent;
    }

    /** False when it was cancelled, changed or held while in doubt: find out, but do not send. */
    public boolean wanted() {
        return wanted;
    }

    public Instant startedAt() {
        return startedAt;
    }

    /** What was last committed with the handover. */
    public Optional<String> note() {
        return Optional.ofNullable(note);
    }

    /** Changes what will be sent, until the first handover fixes it. */
    public void amend(Order amended) {
        if (inDoubt) {
            throw new IllegalStateException("What has been handed over cannot change");
        }
        order = amended;
    }

    /** Commits that the provider may have it from now on. This is the last moment at which a cancellation stops it. */
    public void handOver(@Nullable String howToFindOut) {
        orders.advance(attempt, state -> {
            Fulfilment fulfilment = state.fulfilment(fulfilmentId).orElseThrow();
            if (!fulfilment.isWanted()) {
                throw Failure.notYet("The order changed during the attempt", Duration.ZERO);
            }
            if (fulfilment.isUnsent()) {
                remarks.forEach(text -> state.remark(EventType.ORDER_UPDATED, text));
            }
            fulfilment.handOver(order, howToFindOut);
        });
        resent = inDoubt;
        inDoubt = true;
        note = howToFindOut;
    }

    /** Commits what would be sent, for {@link Bookings} to hand over later. It can still be edited or cancelled. */
    public void book() {
        advance(fulfilment -> {
            // A new cost does not withdraw this attempt, and would be missed once the old one was booked.
            if (!fulfilment.contents().equals(planned)) {
                throw Failure.notYet("The order changed during the attempt", Duration.ZERO);
            }
            fulfilment.book(order);
        });
    }

    public void keepNote(String howToFindOut) {
        advance(fulfilment -> fulfilment.note(howToFindOut));
        note = howToFindOut;
    }

    /** Commits that no send arrived, which makes the fulfilment editable again. */
    public void neverArrived() {
        advance(Fulfilment::neverArrived);
        inDoubt = false;
        note = null;
    }

    public void accepted(Facts facts) {
        requireNonNull(facts.providerReference(), "An accepted fulfilment needs the provider's reference");
        Facts all = makesShipment ? facts.with(FulfilmentUnits.placeholder(order.lines())) : facts;
        orders.finish(
                attempt, state -> state.fulfilment(fulfilmentId).orElseThrow().learn(all, clock.instant()));
    }

    private void advance(Consumer<Fulfilment> step) {
        orders.advance(
                attempt, state -> step.accept(state.fulfilment(fulfilmentId).orElseThrow()));
    }
}
