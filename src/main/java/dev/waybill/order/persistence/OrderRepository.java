package dev.waybill.order.persistence;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.ApiException;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.ledger.CommandRefused;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.planning.OrderEvents;
import dev.waybill.order.planning.Planner;
import dev.waybill.order.planning.ProviderTerms;
import dev.waybill.order.planning.PublishedState;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.storage.Database;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** The one way to change an order. The change, the work it calls for and its events commit together or not at all. */
@Component
public class OrderRepository {
    private final OrderCache cache = new OrderCache();
    private final Database database;
    private final OrderTable table;
    private final PoNumbers poNumbers;
    private final Planner planner;
    private final ProviderTerms providers;
    private final Outbox outbox;
    private final Timeline timeline;
    private final ApplicationEventPublisher listeners;
    private final MeterRegistry meters;
    private final Clock clock;

    OrderRepository(
            Database database,
            OrderTable table,
            PoNumbers poNumbers,
            Planner planner,
            ProviderTerms providers,
            Outbox outbox,
            Timeline timeline,
            ApplicationEventPublisher listeners,
            MeterRegistry meters,
            Clock clock) {
        this.meters = meters;
        this.listeners = listeners;
        this.database = database;
        this.table = table;
        this.poNumbers = poNumbers;
        this.planner = planner;
        this.providers = providers;
        this.outbox = outbox;
        this.timeline = timeline;
        this.clock = clock;
    }

    public OrderState get(OrderRef ref) {
        return load(stored(ref));
    }

    public Optional<OrderState> find(OrderRef ref) {
        return table.find(ref).map(this::load);
    }

    private OrderState load(OrderTable.Row row) {
        OrderState order = parse(row.json());
        poNumbers.giveToStored(order);
        return order;
    }

    /** Quicker than {@link #get} for an order on its way. The reader changes nothing, and keeps nothing mutable. */
    public <T> T read(OrderRef ref, BiFunction<OrderState, List<FulfilmentView>, T> reader) {
        OrderCache.Entry open = open(ref, stored(ref));
        T result = reader.apply(
                open.order(), requireNonNull(open.snapshot().published()).fulfilments());
        cache.put(open);
        return result;
    }

    public void change(OrderRef ref, Consumer<OrderState> change) {
        database.write(() -> {
            ref.lock(database);
            commit(open(ref, stored(ref)), change);
        });
    }

    /** A change that someone asks for. One that the order refuses is a 409, and an erased order refuses all. */
    public void command(OrderRef ref, Consumer<OrderState> change) {
        change(ref, order -> {
            if (order.isErased()) {
                throw ApiException.conflict("The order finished long ago, and its details have been erased.");
            }
            try {
                change.accept(order);
            } catch (CommandRefused refused) {
                // Here, and not in the controllers, because the released commands throw this to Java callers too.
                throw ApiException.conflict(requireNonNull(refused.getMessage()));
            }
        });
    }

    /** Opens the order if it is new, then changes it. Returns whether it was new. */
    public boolean openAndChange(OrderRef ref, Supplier<OrderState> opening, Consumer<OrderState> change) {
        return database.writeAndGet(() -> {
            ref.lock(database);
            Optional<OrderTable.Row> stored = table.find(ref);
            cache.put(commit(
                    stored.map(row -> open(ref, row))
                            .orElseGet(() -> new OrderCache.Entry(opening.get(), OrderSnapshot.ofNothing(ref), false)),
                    change));
            return stored.isEmpty();
        });
    }

    /** A step on the way, committed only if the attempt still holds its lease. */
    public void advance(Attempt attempt, Consumer<OrderState> change) {
        outbox.advance(attempt, () -> cache.put(commit(open(attempt.order(), stored(attempt.order())), change)));
    }

    /** The attempt's outcome, committed with the end of its work. */
    public void finish(Attempt attempt, Consumer<OrderState> change) {
        outbox.finish(attempt, () -> commit(open(attempt.order(), stored(attempt.order())), change));
    }

    private OrderCache.Entry commit(OrderCache.Entry open, Consumer<OrderState> change) {
        OrderState order = open.order();
        OrderSnapshot before = open.snapshot();
        change.accept(order);
        Instant now = clock.instant();
        planner.plan(order, now);
        poNumbers.giveToNew(order);
        PublishedState published = PublishedState.of(order);
        List<Event> events = OrderEvents.between(before.published(), published, order, providers, now);
        OrderSnapshot after = OrderSnapshot.of(order, OrderFormat.write(order), published);
        table.save(order, before, after, now);
        events.forEach(timeline::record);
        timeSubmissions(order.paidAt, events);
        updateOutbox(before.work(), after.work(), now);
        if (events.stream().anyMatch(event -> event.type() == EventType.SHIPMENT_SHIPPED)) {
            rewordDeadLetters(after.work());
        }
        if (!after.demand().equals(before.demand())) {
            listeners.publishEvent(after.demand());
        }
        return new OrderCache.Entry(order, after, true);
    }

    private void timeSubmissions(@Nullable Instant paidAt, List<Event> events) {
        events.stream()
                .filter(event -> event.type() == EventType.FULFILMENT_SUBMITTED && paidAt != null)
                .forEach(event -> database.afterCommit(() -> meters.timer(
                                "waybill.paid.to.submitted",
                                "partner",
                                requireNonNull(event.lane()).name())
                        .record(Duration.between(paidAt, event.at()))));
    }

    private void updateOutbox(Map<String, RequiredWork> before, Map<String, RequiredWork> after, Instant now) {
        before.keySet().stream().filter(key -> !after.containsKey(key)).forEach(outbox::withdraw);
        after.forEach((key, required) -> {
            RequiredWork earlier = before.get(key);
            String forStaff = required.forStaff();
            if (earlier == null && forStaff != null) {
                outbox.addDeadLetter(required.work(), forStaff);
            } else if (earlier == null) {
                outbox.add(required.work(), requireNonNullElse(required.dueAt(), now));
            } else if (required.urgent() && !earlier.urgent()) {
                outbox.hurry(required.work());
            }
        });
    }

    /** What staff can still do about a difference changes when a parcel leaves. */
    private void rewordDeadLetters(Map<String, RequiredWork> work) {
        work.forEach((key, required) -> {
            String forStaff = required.forStaff();
            if (forStaff != null) {
                outbox.reword(key, forStaff);
            }
        });
    }

    /** The row's status is the last that was told, even where an upgrade now works out another. */
    private OrderCache.Entry open(OrderRef ref, OrderTable.Row row) {
        return cache.take(ref, row.json()).orElseGet(() -> {
            OrderState order = parse(row.json());
            boolean lackedNumbers = poNumbers.giveToStored(order);
            return new OrderCache.Entry(
                    order,
                    OrderSnapshot.of(order, row.json(), PublishedState.of(order).withStatus(row.status())),
                    !lackedNumbers && OrderFormat.isCurrent(row.json()));
        });
    }

    OrderState parse(String json) {
        return OrderFormat.read(json, outbox::has);
    }

    private OrderTable.Row stored(OrderRef ref) {
        return table.find(ref)
                .orElseThrow(
                        () -> ApiException.notFound("Store '" + ref.store() + "' has no order '" + ref.id() + "'."));
    }
}
