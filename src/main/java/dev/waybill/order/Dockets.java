package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.ApiException;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.provider.Providers;
import dev.waybill.storage.Database;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** The one way to change an order. The change, the work it calls for and its events commit together or not at all. */
@Component
class Dockets {
    private final Desk desk = new Desk();
    private final Database database;
    private final OrderTable table;
    private final Planner planner;
    private final Providers providers;
    private final Outbox outbox;
    private final Timeline timeline;
    private final ApplicationEventPublisher listeners;
    private final MeterRegistry meters;
    private final Clock clock;

    Dockets(
            Database database,
            OrderTable table,
            Planner planner,
            Providers providers,
            Outbox outbox,
            Timeline timeline,
            ApplicationEventPublisher listeners,
            MeterRegistry meters,
            Clock clock) {
        this.meters = meters;
        this.listeners = listeners;
        this.database = database;
        this.table = table;
        this.planner = planner;
        this.providers = providers;
        this.outbox = outbox;
        this.timeline = timeline;
        this.clock = clock;
    }

    Docket get(OrderRef ref) {
        return OrderTable.parse(stored(ref));
    }

    Optional<Docket> find(OrderRef ref) {
        return table.find(ref).map(OrderTable::parse);
    }

    /** Quicker than {@link #get} for an order on its way. The reader changes nothing, and keeps nothing mutable. */
    <T> T read(OrderRef ref, BiFunction<Docket, List<FulfilmentView>, T> reader) {
        Desk.Open open = open(ref);
        T result = reader.apply(open.docket(), open.reading().views());
        desk.leave(open);
        return result;
    }

    void change(OrderRef ref, Consumer<Docket> change) {
        database.write(() -> {
            ref.lock(database);
            commit(open(ref), change);
        });
    }

    /** A change that someone asks for, which an erased order cannot take. */
    void command(OrderRef ref, Consumer<Docket> change) {
        change(ref, docket -> {
            if (docket.isErased()) {
                throw ApiException.conflict("The order finished long ago, and its details have been erased.");
            }
            change.accept(docket);
        });
    }

    /** Opens the order if it is new, then changes it. Returns whether it was new. */
    boolean openAndChange(OrderRef ref, Supplier<Docket> opening, Consumer<Docket> change) {
        return database.writeAndGet(() -> {
            ref.lock(database);
            Optional<String> stored = table.find(ref);
            desk.leave(commit(
                    stored.map(json -> desk.take(ref, json))
                            .orElseGet(() -> new Desk.Open(opening.get(), Reading.ofNothing(ref))),
                    change));
            return stored.isEmpty();
        });
    }

    /** A step on the way, committed only if the attempt still holds its lease. */
    void advance(Attempt attempt, Consumer<Docket> change) {
        outbox.advance(attempt, () -> desk.leave(commit(open(attempt.order()), change)));
    }

    /** The attempt's outcome, committed with the end of its work. */
    void finish(Attempt attempt, Consumer<Docket> change) {
        outbox.finish(attempt, () -> commit(open(attempt.order()), change));
    }

    private Desk.Open commit(Desk.Open open, Consumer<Docket> change) {
        Docket docket = open.docket();
        Reading before = open.reading();
        change.accept(docket);
        Instant now = clock.instant();
        planner.plan(docket, now);
        List<FulfilmentView> views = StoreViews.of(docket);
        List<Event> events = News.between(before.views(), views, docket, providers, now);
        Reading after = Reading.of(docket, Json.write(docket), views);
        table.save(docket, before, after, now);
        events.forEach(timeline::record);
        Instant paidAt = docket.paidAt;
        events.stream()
                .filter(event -> event.type() == EventType.FULFILMENT_SUBMITTED && paidAt != null)
                .forEach(event -> database.afterCommit(() -> meters.timer(
                                "waybill.paid.to.submitted",
                                "partner",
                                requireNonNull(event.lane()).name())
                        .record(Duration.between(paidAt, now))));
        Need.apply(before.needs(), after.needs(), outbox, now);
        if (!after.demand().equals(before.demand())) {
            listeners.publishEvent(after.demand());
        }
        return new Desk.Open(docket, after);
    }

    private Desk.Open open(OrderRef ref) {
        return desk.take(ref, stored(ref));
    }

    private String stored(OrderRef ref) {
        return table.find(ref)
                .orElseThrow(
                        () -> ApiException.notFound("Store '" + ref.store() + "' has no order '" + ref.id() + "'."));
    }
}
