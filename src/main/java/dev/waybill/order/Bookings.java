package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.ledger.FulfilmentUnits;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.shipment.Facts;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;

/** Fulfilments that are {@link Submission#book booked} onto a provider's next batch. Callers bring the transaction. */
@Component
public class Bookings {
    public record Booked(OrderRef order, String reference, Order contents) {}

    private final Database database;
    private final OrderRepository orders;
    private final Outbox outbox;
    private final Clock clock;

    Bookings(Database database, OrderRepository orders, Outbox outbox, Clock clock) {
        this.database = database;
        this.orders = orders;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** Hands over all that are still wanted and fit, oldest first. Until now a cancellation could stop each. */
    public List<Booked> handOver(Lane lane, String note, Predicate<Order> fits) {
        OrderRef.lockForMany(database);
        List<Booked> members = new ArrayList<>();
        for (Work work : outbox.waiting(lane, RequiredWork.SUBMIT)) {
            OrderRef order = requireNonNull(work.order());
            orders.change(
                    order,
                    state -> state.fulfilment(work.subject()).ifPresent(fulfilment -> {
                        Order booked =
                                fulfilment.state() instanceof FulfilmentState.Unsent unsent ? unsent.booked() : null;
                        if (booked != null && fulfilment.isWanted() && fits.test(booked)) {
                            fulfilment.handOver(booked, note);
                            members.add(new Booked(order, fulfilment.id, booked));
                        }
                    }));
        }
        return members;
    }

    public void delivered(OrderRef order, String reference, String providerReference) {
        orders.change(
                order,
                state -> state.fulfilment(reference)
                        .ifPresent(fulfilment -> fulfilment.learn(
                                Facts.accepted(providerReference)
                                        .with(FulfilmentUnits.placeholder(
                                                fulfilment.contents().lines())),
                                clock.instant())));
    }
}
