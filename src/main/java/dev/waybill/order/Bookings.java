package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.order.ledger.FulfilmentUnits;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.Planner;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.shipment.Facts;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Fulfilments that are {@link Submission#book booked} onto a provider's next batch. Callers bring the transaction. */
@Component("bookings")
public class Bookings {
    public record Booked(OrderRef order, String reference, Order contents, String poNumber) {
        public Booked(OrderRef order, String reference, Order contents) {
            this(order, reference, contents, "");
        }
    }

    /**
     * The subject of the dead letter for one member that failed.
     *
     * @param providerReference null if it failed before it was in a batch
     */
    private record Setback(String fulfilmentId, @Nullable String providerReference) {}

    private static final String TASK = "booking";

    private final Database database;
    private final OrderRepository orders;
    private final Planner planner;
    private final Outbox outbox;
    private final Clock clock;
    private final BadItems badItems;

    Bookings(
            Database database, OrderRepository orders, Planner planner, Outbox outbox, Clock clock, BadItems badItems) {
        this.database = database;
        this.orders = orders;
        this.planner = planner;
        this.outbox = outbox;
        this.clock = clock;
        this.badItems = badItems;
    }

    /**
     * Hands over all that are still wanted and fit, oldest first. Until now a cancellation could stop each. One that
     * fails stays booked, and has a dead letter until a later batch takes it.
     */
    public List<Booked> handOver(Lane lane, String note, Predicate<Order> fits) {
        OrderRef.lockForMany(database);
        BadItems.Results<Work, Optional<Booked>> results =
                badItems.map(outbox.waiting(lane, RequiredWork.SUBMIT), work -> handOverOne(work, note, fits));
        results.faults()
                .forEach(fault -> outbox.addDeadLetter(
                        work(
                                requireNonNull(fault.item().order()),
                                new Setback(fault.item().subject(), null)),
                        "It was left out of a batch for " + lane.partner() + ", and is tried again with the next one: "
                                + fault.reason()));
        return results.done().stream().flatMap(Optional::stream).toList();
    }

    private Optional<Booked> handOverOne(Work submission, String note, Predicate<Order> fits) {
        OrderRef order = requireNonNull(submission.order());
        List<Booked> member = new ArrayList<>();
        orders.change(order, state -> {
            // A booking that the catalogue has overtaken ends here, and is made again for the next batch.
            planner.plan(state, clock.instant());
            state.fulfilment(submission.subject()).ifPresent(fulfilment -> {
                Order booked = fulfilment.booked();
                if (booked != null && fulfilment.isWanted() && fits.test(booked)) {
                    fulfilment.handOver(booked, note);
                    member.add(new Booked(order, fulfilment.id, booked, requireNonNull(fulfilment.poNumber())));
                    outbox.withdraw(
                            work(order, new Setback(fulfilment.id, null)).key());
                }
            });
        });
        return member.stream().findFirst();
    }

    /** If this member fails, the batch still counts as delivered for the others. */
    public void delivered(OrderRef order, String reference, String providerReference) {
        badItems.tryOne(() -> accept(order, reference, providerReference))
                .ifPresent(reason -> outbox.addDeadLetter(
                        work(order, new Setback(reference, providerReference)),
                        "The supplier has its batch, but that cannot be recorded. Do not send it again: " + reason));
    }

    /** On replay. A member that was left out needs nothing, because it is still booked. */
    public void tryAgain(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Setback setback = Json.read(attempt.work().subject(), Setback.class);
        String providerReference = setback.providerReference;
        if (providerReference != null) {
            outbox.finish(attempt, () -> accept(attempt.order(), setback.fulfilmentId, providerReference));
        }
    }

    private void accept(OrderRef order, String reference, String providerReference) {
        orders.change(
                order,
                state -> state.fulfilment(reference)
                        .ifPresent(fulfilment -> fulfilment.learn(
                                Facts.accepted(providerReference)
                                        .with(FulfilmentUnits.placeholder(
                                                fulfilment.contents().lines())),
                                clock.instant())));
    }

    private static Work work(OrderRef order, Setback setback) {
        return new Work(
                TASK + "/" + setback.fulfilmentId,
                RequiredWork.ORDERS,
                TASK,
                order,
                Json.write(setback),
                Work.Sequencing.FREE);
    }
}
