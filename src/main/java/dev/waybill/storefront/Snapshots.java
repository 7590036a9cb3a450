package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.api.ApiException;
import dev.waybill.order.Address;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.Intake;
import dev.waybill.order.Line;
import dev.waybill.order.LineReport;
import dev.waybill.order.Order;
import dev.waybill.order.OrderCommands;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Refund;
import dev.waybill.order.Standing;
import dev.waybill.order.Status;
import dev.waybill.order.StoreCount;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.store.Stores;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Maps what a store says of an order onto its life cycle. Saying the same twice changes nothing. */
@Component("storeSnapshots")
public class Snapshots {
    private final Stores stores;
    private final StoreOrders memories;
    private final OrderQueries orders;
    private final OrderCommands commands;
    private final Intake intake;
    private final MissingOrders missing;
    private final PartPaidOrders partPaid;
    private final Restocks restocks;
    private final UnshippableOrders unshippable;
    private final Outbox outbox;
    private final Clock clock;

    Snapshots(
            Stores stores,
            StoreOrders memories,
            OrderQueries orders,
            OrderCommands commands,
            Intake intake,
            MissingOrders missing,
            PartPaidOrders partPaid,
            Restocks restocks,
            UnshippableOrders unshippable,
            Outbox outbox,
            Clock clock) {
        this.missing = missing;
        this.partPaid = partPaid;
        this.restocks = restocks;
        this.unshippable = unshippable;
        this.stores = stores;
        this.memories = memories;
        this.orders = orders;
        this.commands = commands;
        this.intake = intake;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** An order that cannot be taken becomes a dead letter, and what has not been sent of it is held. */
    public void apply(@Body Snapshot snapshot, @Variable(Attempt.VARIABLE) Attempt attempt) {
        OrderRef ref = attempt.order();
        try {
            outbox.finish(
                    attempt,
                    () -> memories.change(ref, memory -> {
                        if (ReadQueue.isOnceMore(attempt.work())) {
                            outbox.withdraw(memory.workKey);
                        }
                        apply(ref, snapshot, memory);
                    }));
        } catch (Failure | ApiException refusal) {
            unshippable.refuse(
                    attempt,
                    snapshot,
                    refusal instanceof Failure failure
                            ? failure
                            : Failure.refused(
                                    "The store's order cannot be shipped: " + refusal.getMessage()
                                            + ". Correct it in the store. Until then nothing more is sent, but providers keep the address that they have"));
        }
    }

    private void apply(OrderRef ref, Snapshot snapshot, StoreOrders.Memory memory) {
        Standing known = orders.standing(ref).orElse(null);
        Instant since = Storefront.named(ref.store(), stores).settings().since();
        boolean open = known != null && !known.status().isFinished();
        restocks.note(ref, snapshot, memory);
        if (snapshot instanceof Snapshot.Missing) {
            unshippable.holdUnsent(ref);
            partPaid.forget(ref, memory);
            missing.noteMissing(ref, known, memory);
            return;
        }
        missing.noteAccountedFor(ref, memory);
        memory.refusal = null;
        memory.resolvedRefusal = null;
        memory.settled = true;
        memory.watched = false;
        memory.awaitsMore = snapshot instanceof Snapshot.Live shown && shown.awaitsMore();
        if (snapshot instanceof Snapshot.Cancelled cancelled) {
            memory.cancelledByStore |= cancel(ref, cancelled.reason());
        } else if (snapshot instanceof Snapshot.Refused refused
                && (open || (known == null && !refused.createdAt().isBefore(since)))) {
            throw Failure.refused(refused.reason());
        } else if (snapshot instanceof Snapshot.Live live
                && (known != null
                        ? !known.erased()
                        : live.order().paid() && !live.createdAt().isBefore(since))) {
            take(ref, live, known, memory);
        }
        if (snapshot instanceof Snapshot.Live live
                && live.watch()
                && !memory.watched
                && StoreLines.areAllFulfilled(live)) {
            // Such a store lists only what it has yet to ship, so if it lists this order again, that is news.
            memory.stamp = "";
        }
        if (snapshot instanceof Snapshot.Live live
                && (live.partPayment() != null || !live.order().paid())
                && (known != null || !live.createdAt().isBefore(since))) {
            partPaid.note(ref, live, orders.standing(ref).orElse(null), memory);
        } else {
            partPaid.forget(ref, memory);
        }
    }

    private void take(OrderRef ref, Snapshot.Live live, @Nullable Standing known, StoreOrders.Memory memory) {
        List<Line> lines = StoreLines.wanted(live);
        Map<String, StoreCount> counts = StoreLines.counts(live, known, memory);
        boolean anythingToShip = lines.stream().anyMatch(line -> {
            StoreCount count = requireNonNull(counts.get(line.id()));
            int unrecorded = known == null ? 0 : known.shipped(line.id()) - count.recorded();
            return !line.digital() && count.outstanding(line.quantity()) > unrecorded;
        });
        Snapshot.Hold hold = live.hold();
        if (known == null && !anythingToShip) {
            memory.watched = live.awaitsMore();
            return;
        } else if (known != null && known.cancelled()) {
            if (anythingToShip && live.order().paid() && memory.cancelledByStore) {
                throw Failure.refused(explainReopening(known));
            }
            return;
        }
        memory.heldSince = hold == null ? null : requireNonNullElse(memory.heldSince, clock.instant());
        Order order = live.order()
                .withLines(lines)
                .heldUntil(
                        hold == null || hold.atMost() == null
                                ? null
                                : requireNonNull(memory.heldSince).plus(hold.atMost()));
        if (known != null && !anythingToShip && lacksAddress(order) && !lacksAddress(known.placed())) {
            // An order that has become a pick-up loses its address, and must still be called off.
            order = order.withAddress(known.placed().shipTo());
        }
        intake.accept(new Intake.Incoming(
                ref,
                Intake.check(order),
                live.openEndedHold().orElse(null),
                new LineReport.Read(counts),
                live.facts()));
        live.refunds()
                .forEach((id, amount) -> commands.refund(
                        ref,
                        ref.store(),
                        "store/" + id + "/" + amount.orElse(BigDecimal.ZERO),
                        new Refund.Request(false, List.of(), amount.orElse(null))));
        memory.watched = live.watch()
                && (live.awaitsMore()
                        || !orders.standing(ref).orElseThrow().status().isFinished());
    }

    /** Staff who place the whole order again would double whatever the cancellation did not stop. */
    private static String explainReopening(Standing known) {
        String notStopped = known.fulfilments().stream()
                .filter(part -> part.status() != Status.CANCELLED && part.status() != Status.FAILED)
                .map(FulfilmentView::provider)
                .distinct()
                .collect(joining(" and "));
        return "The store has reopened an order that it cancelled, and a cancellation is for good. "
                + (notStopped.isEmpty()
                        ? "Place it again as a new order"
                        : "Units of it have shipped, or may still ship, from " + notStopped
                                + ". Look at its lines in Waybill, and place a new order only for the units that are cancelled");
    }

    private static boolean lacksAddress(Order order) {
        Address address = order.shippingAddress();
        return address == null || address.addressOne().isBlank();
    }

    /** What has shipped stays shipped, unless its label is voided. */
    boolean cancel(OrderRef ref, String reason) {
        Standing known = orders.standing(ref).orElse(null);
        if (known == null || known.erased()) {
            return false;
        }
        boolean open = !known.status().hasShipped()
                || (known.status() == Status.SHIPPED
                        && known.fulfilments().stream()
                                .noneMatch(part -> part.status().hasShipped()));
        if (open) {
            commands.cancel(ref, ref.store(), reason);
        }
        return open || commands.cancelIfLabelIsVoided(ref, ref.store(), reason);
    }
}
