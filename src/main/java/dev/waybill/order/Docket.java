package dev.waybill.order;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.waybill.event.EventType;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Item;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Everything Waybill knows about one order. Its fields are its stored form. */
@Stored
final class Docket {
    /** A line for the timeline, from a change that has not been committed yet. */
    record Remark(EventType type, String summary) {}

    /** Staff's address, in place of the store's. */
    record Correction(Address wrong, Address right) {}

    final OrderRef ref;

    /** The order as the store last sent it. */
    private Order placed;

    /** What Waybill works from instead, when hooks changed the order or have yet to see its latest form. */
    private @Nullable Order amended;

    private @Nullable Correction correction;
    private @Nullable Instant newestUpdate;
    private int revision;
    private boolean screening;

    Holds holds = new Holds();
    List<Fulfilment> fulfilments = new ArrayList<>();
    Recipes recipes = new Recipes();
    List<Refund> refunds = new ArrayList<>();

    /** Providers that staff chose, by SKU, ahead of the routing rules. */
    Map<String, String> reroutes = new TreeMap<>();

    /** Unroutable units that staff took off Waybill's hands. */
    List<Item> waived = new ArrayList<>();

    /** What hooks have left for each other. */
    Map<String, String> hookState = new TreeMap<>();

    List<Item> unroutable = List.of();

    /** What staff can do about the unroutable lines. */
    String obstacles = "";

    @Nullable
    String cancelledBecause;

    @Nullable
    Instant reviewAt;

    @Nullable
    Instant paidAt;

    /** The number of the last event sent to the store. */
    int sequence;

    private boolean erased;
    private final transient List<Remark> remarks = new ArrayList<>();

    @JsonCreator
    Docket(OrderRef ref, Order placed) {
        this.ref = ref;
        this.placed = placed;
    }

    static Docket open(OrderRef ref, Order order, boolean screened) {
        Docket docket = new Docket(ref, order);
        docket.newestUpdate = order.updatedAt();
        docket.screening = screened && order.paid();
        docket.remark(EventType.ORDER_RECEIVED, "Received, " + (order.paid() ? "paid" : "not yet paid"));
        return docket;
    }

    /** Takes the order as the store now has it, unless it is stale or says nothing new. */
    void revise(Order order, boolean screened) {
        if (erased || isStale(order)) {
            return;
        }
        newestUpdate = order.updatedAt() == null ? newestUpdate : order.updatedAt();
        if (order.saysTheSameAs(placed)) {
            return;
        }
        remark(EventType.ORDER_UPDATED, order.paid() && !placed.paid() ? "Paid" : "Changed by the store");
        if (!order.lines().equals(placed.lines())
                || !Objects.equals(order.shippingAddress(), placed.shippingAddress())) {
            holds.forgetApprovals();
        }
        // Until hooks have seen the new order, what providers hold is compared with the one they last passed.
        amended = screened && !fulfilments.stream().allMatch(Fulfilment::isEditable) ? uncorrected() : null;
        placed = order;
        revision++;
        screening = screened && order.paid();
    }

    /** Stores stamp to the second, and "created" can arrive after "paid" with the same stamp. */
    private boolean isStale(Order order) {
        Instant stamp = order.updatedAt();
        return stamp != null
                && newestUpdate != null
                && (stamp.isBefore(newestUpdate) || (stamp.equals(newestUpdate) && placed.paid() && !order.paid()));
    }

    void hold(String reason, Consumer<String> kind) {
        kind.accept(reason);
        remark(EventType.ORDER_HELD, reason);
    }

    void cancel(String reason) {
        if (cancelledBecause == null) {
            cancelledBecause = reason;
            remark(EventType.ORDER_CANCELLED, reason);
        }
    }

    void correctAddress(Address right) {
        correction = new Correction(uncorrected().shipTo(), right);
    }

    void passScreening(Order result) {
        amended = result.equals(placed) ? null : result;
        screening = false;
    }

    /** The pieces to ship: physical, not refunded, and none once the order is cancelled. */
    Tally wanted() {
        Tally wanted = new Tally(cancelledBecause == null ? order().physicalLines() : List.of());
        refunds.forEach(refund -> wanted.take(refund.items()));
        return new Tally(recipes.pieces(wanted.remaining()));
    }

    List<Line> orderedPieces() {
        return recipes.pieces(order().physicalLines());
    }

    List<Line> unrefunded() {
        Tally lines = new Tally(placed.lines());
        refunds.forEach(refund -> lines.take(refund.items()));
        return lines.remaining();
    }

    boolean hasUnsentLines() {
        return status() == Status.WAITING
                || !unroutable.isEmpty()
                || fulfilments.stream().anyMatch(fulfilment -> fulfilment.isEditable() || fulfilment.isInDoubt());
    }

    Status status() {
        List<Status> statuses =
                new ArrayList<>(fulfilments.stream().map(Fulfilment::status).toList());
        if (!unroutable.isEmpty()) {
            statuses.add(isReadyToRoute() ? Status.FAILED : Status.WAITING);
        }
        if (!statuses.isEmpty()) {
            return Status.of(statuses);
        } else if (cancelledBecause != null || !orderedPieces().isEmpty()) {
            return Status.CANCELLED;
        }
        // Every line is digital, so a paid order has nothing left to deliver.
        return isReadyToRoute() ? Status.DELIVERED : Status.WAITING;
    }

    boolean isReadyToRoute() {
        return placed.paid() && !screening;
    }

    Optional<Fulfilment> fulfilment(String id) {
        return fulfilments.stream()
                .filter(fulfilment -> fulfilment.id.equals(id))
                .findFirst();
    }

    List<Fulfilment> editable() {
        return fulfilments.stream().filter(Fulfilment::isEditable).toList();
    }

    /** The ids, SKUs and parcels stay, so that the store sending the order again ships nothing. */
    void erasePersonalData() {
        placed = placed.withoutPersonalData();
        amended = amended == null ? null : amended.withoutPersonalData();
        cancelledBecause = cancelledBecause == null ? null : "Erased";
        correction = null;
        holds.erase();
        hookState.clear();
        fulfilments.forEach(Fulfilment::erasePersonalData);
        erased = true;
        remark(EventType.ORDER_ERASED, "Personal data erased");
    }

    void remark(EventType type, String summary) {
        remarks.add(new Remark(type, summary));
    }

    List<Remark> takeRemarks() {
        List<Remark> taken = List.copyOf(remarks);
        remarks.clear();
        return taken;
    }

    Order order() {
        Order order = uncorrected();
        return correction != null && correction.wrong.equals(order.shippingAddress())
                ? order.withAddress(correction.right)
                : order;
    }

    private Order uncorrected() {
        return amended == null ? placed : amended;
    }

    Order placed() {
        return placed;
    }

    int revision() {
        return revision;
    }

    boolean isScreening() {
        return screening;
    }

    boolean isErased() {
        return erased;
    }
}
