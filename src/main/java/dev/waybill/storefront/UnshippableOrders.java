package dev.waybill.storefront;

import dev.waybill.api.ApiException;
import dev.waybill.order.Address;
import dev.waybill.order.Intake;
import dev.waybill.order.LineReport;
import dev.waybill.order.Order;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Standing;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.text.Text;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Deals with a store's order that cannot be taken as it now stands. */
@Component
class UnshippableOrders {
    private final StoreOrders memories;
    private final OrderQueries orders;
    private final Intake intake;
    private final MissingOrders missing;
    private final Outbox outbox;

    UnshippableOrders(StoreOrders memories, OrderQueries orders, Intake intake, MissingOrders missing, Outbox outbox) {
        this.memories = memories;
        this.orders = orders;
        this.intake = intake;
        this.missing = missing;
        this.outbox = outbox;
    }

    /** Throws the failure, unless staff have already resolved the same one. */
    void refuse(Attempt attempt, Snapshot snapshot, Failure failure) {
        OrderRef ref = attempt.order();
        String refusal = Text.digest(failure.reason());
        Runnable hold = () -> memories.change(ref, memory -> {
            memory.refusal = refusal;
            missing.noteAccountedFor(ref, memory);
            takeWhatCanBeRead(ref, snapshot, memory);
        });
        if (refusal.equals(memories.get(ref).resolvedRefusal)) {
            outbox.finish(attempt, hold);
        } else {
            outbox.advance(attempt, hold);
            throw failure;
        }
    }

    /** A hold, a refund or a withdrawn payment must reach providers, though the same edit has spoilt the address. */
    private void takeWhatCanBeRead(OrderRef ref, Snapshot snapshot, StoreOrders.Memory memory) {
        Standing known = orders.standing(ref)
                .filter(order -> !order.status().isFinished())
                .orElse(null);
        if (known == null || !(snapshot instanceof Snapshot.Live live)) {
            holdUnsent(ref);
            return;
        }
        String reason = live.openEndedHold().orElse(Intake.Incoming.UNREADABLE);
        Address last = known.placed().shippingAddress();
        Optional<Order> readable = Optional.ofNullable(last)
                .flatMap(address -> checked(live.order().withAddress(address).withLines(StoreLines.wanted(live))));
        intake.accept(readable.map(order -> new Intake.Incoming(
                        ref, order, reason, new LineReport.Read(StoreLines.counts(live, known, memory)), live.facts()))
                .orElseGet(() -> new Intake.Incoming(ref, known.placed(), reason)));
    }

    private static Optional<Order> checked(Order order) {
        try {
            return Optional.of(Intake.check(order));
        } catch (ApiException moreIsWrong) {
            return Optional.empty();
        }
    }

    /** A hold that the store had already put on it stands, because that one stops providers too. */
    void holdUnsent(OrderRef ref) {
        orders.standing(ref)
                .filter(known -> !known.status().isFinished())
                .ifPresent(
                        known -> intake.accept(new Intake.Incoming(ref, known.placed(), Intake.Incoming.UNREADABLE)));
    }
}
