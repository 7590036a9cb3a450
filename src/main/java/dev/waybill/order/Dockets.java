package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.ApiException;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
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
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** The one way to change an order. The change, the work it calls for and its events commit together or not at all. */
@Component
class Dockets {
    /** What followed from an order before a change, to compare with afterwards. */
    private record Before(
            @Nullable String stored,
            List<FulfilmentView> views,
            Map<String, Need> needs,
            Set<OrderTable.Listing> listings,
            Set<String> terms,
            Set<Demand.Units> demand) {
        static final Before NOTHING = new Before(null, List.of(), Map.of(), Set.of(), Set.of(), Set.of());
    }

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

    Docket change(OrderRef ref, Consumer<Docket> change) {
        return database.writeAndGet(() -> {
            ref.lock(database);
            return change(stored(ref), change);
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
            if (stored.isPresent()) {
                change(stored.get(), change);
                return false;
            }
            Docket docket = opening.get();
            change.accept(docket);
            commit(docket, Before.NOTHING);
            return true;
        });
    }

    /** A step on the way, committed only if the attempt still holds its lease. */
    void advance(Attempt attempt, Consumer<Docket> change) {
        outbox.advance(attempt, () -> change(stored(attempt.order()), change));
    }

    /** The attempt's outcome, committed with the end of its work. */
    void finish(Attempt attempt, Consumer<Docket> change) {
        outbox.finish(attempt, () -> change(stored(attempt.order()), change));
    }

    private Docket change(String stored, Consumer<Docket> change) {
        Docket docket = OrderTable.parse(stored);
        Before before = new Before(
                stored,
                StoreViews.of(docket),
                Need.of(docket),
                OrderTable.listings(docket),
                OrderSearch.terms(docket),
                Demand.of(docket).units());
        change.accept(docket);
        commit(docket, before);
        return docket;
    }

    private void commit(Docket docket, Before before) {
        Instant now = clock.instant();
        planner.plan(docket, now);
        List<Event> events = News.since(before.views, docket, providers, now);
        table.save(docket, before.stored, before.listings, before.terms, now);
        events.forEach(timeline::record);
        Instant paidAt = docket.paidAt;
        events.stream()
                .filter(event -> event.type() == EventType.FULFILMENT_SUBMITTED && paidAt != null)
                .forEach(event -> database.afterCommit(() -> meters.timer(
                                "waybill.paid.to.submitted",
                                "partner",
                                requireNonNull(event.lane()).name())
                        .record(Duration.between(paidAt, now))));
        Need.apply(before.needs, Need.of(docket), outbox, now);
        Demand demand = Demand.of(docket);
        if (!demand.units().equals(before.demand)) {
            listeners.publishEvent(demand);
        }
    }

    private String stored(OrderRef ref) {
        return table.find(ref)
                .orElseThrow(
                        () -> ApiException.notFound("Store '" + ref.store() + "' has no order '" + ref.id() + "'."));
    }
}
