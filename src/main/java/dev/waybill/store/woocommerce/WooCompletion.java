package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;

import dev.waybill.order.Status;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.Reads;
import dev.waybill.storefront.Snapshot;
import dev.waybill.storefront.StoreOrders;
import dev.waybill.storefront.Storefront;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.Body;
import org.apache.camel.Variable;

/**
 * Completes an order that has shipped. A completed order counts as wholly fulfilled, so completing one over a line that
 * Waybill has not seen would lose that line. So the event only marks it as due, and each read of the order then decides.
 */
public record WooCompletion(KnownOrders known, StoreOrders memories, Reads reads, Outbox outbox) {
    public enum Verdict {
        /** It is not due, is on hold, or has more to ship. */
        WAIT,
        /** The store has changed it, and Waybill must take that in first. */
        READ_AGAIN,
        COMPLETE,
        /** Someone else has completed or cancelled it. */
        CLOSED;

        public boolean completes() {
            return this == COMPLETE;
        }
    }

    private static final String DUE = "completion";
    private static final Set<String> CLOSED_STATUSES = Set.of("completed", "cancelled", "refunded");

    /** Most events come after the completion, and this one call spares them a whole read. */
    public boolean isOpen(Reply order) {
        return !CLOSED_STATUSES.contains(text(order.objectWith("status"), "status"));
    }

    /** It comes before the read, so that a hold that ends meanwhile is met by one read or the other. Returns the order's id. */
    public String markDue(@Variable(Attempt.VARIABLE) Attempt attempt) {
        mark(attempt, true);
        return attempt.order().id();
    }

    public Verdict judge(@Variable("order") WooOrder order, @Variable(Attempt.VARIABLE) Attempt attempt) {
        if (!memories.isBegun(attempt.order(), DUE)) {
            return Verdict.WAIT;
        } else if (CLOSED_STATUSES.contains(order.status())) {
            return Verdict.CLOSED;
        }
        KnownOrder ours = known.find(attempt.order().id()).orElse(null);
        if (ours == null
                || !ours.standing().status().hasShipped()
                || !order.isReleased()
                || !(order.snapshot() instanceof Snapshot.Live live)) {
            return Verdict.WAIT;
        }
        return ours.isUpToDateWith(live) ? Verdict.COMPLETE : Verdict.READ_AGAIN;
    }

    public Call complete(@Variable(Attempt.VARIABLE) Attempt attempt) {
        return setStatus(attempt.order().id(), "completed");
    }

    /** Returns the order's snapshot. A change can leave it shipped and cause no event, so it is then watched until the next poll. */
    public Snapshot conclude(
            @Variable("order") WooOrder order,
            @Variable("verdict") Verdict verdict,
            @Variable(Attempt.VARIABLE) Attempt attempt) {
        if (verdict == Verdict.COMPLETE || verdict == Verdict.CLOSED) {
            mark(attempt, false);
        }
        return order.toSnapshot(verdict == Verdict.READ_AGAIN);
    }

    /** An event's read does not change Waybill's order, so one that does is queued. */
    public void takeInChanges(@Body Snapshot read, @Variable(Attempt.VARIABLE) Attempt attempt) {
        if (read instanceof Snapshot.Live live && live.watch()) {
            Storefront.Hint changed = new Storefront.Hint(
                    Storefront.Hint.Kind.CHANGED, attempt.order().id());
            reads.take(new Reads.Verified(known.store(), Optional.of(changed)));
        }
    }

    /** Left completed, an order whose label is voided would read as shipped by staff, and be cancelled at its provider. */
    public static List<Call> reopening(@Body Reply order, @Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        Status ours = bulletin.order().status();
        return text(order.objectWith("status"), "status").equals("completed")
                        && !ours.isFinished()
                        && ours != Status.CANCELLING
                ? List.of(setStatus(bulletin.orderId(), "processing"))
                : List.of();
    }

    static Call setStatus(String orderId, String status) {
        return Call.put(WooOrders.path(orderId), Map.of("status", status));
    }

    private void mark(Attempt attempt, boolean due) {
        outbox.advance(attempt, () -> memories.markBegun(attempt.order(), DUE, due));
    }
}
