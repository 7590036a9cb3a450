package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.audit.AuditProgress;
import dev.waybill.audit.AuditSettings;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Standing;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.PartialFailureHandler;
import dev.waybill.outbox.Work;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Checks that a store still has the parcels that it was given. That takes a call for each order, so each audit checks
 * some, and those that have waited longest go first.
 */
@Component("storeParcelChecks")
public class ParcelChecks implements PartialFailureHandler {

    static final String TASK = "check-parcels";

    private static final int LEAST_IN_AN_AUDIT = 20;
    private static final int ORDERS_FOR_EACH_MORE = 200;

    private final Stores stores;
    private final ParcelCheckTable table;
    private final StoreOrders memories;
    private final OrderQueries orders;
    private final Findings findings;
    private final AuditSettings settings;
    private final Outbox outbox;
    private final Clock clock;

    ParcelChecks(
            Stores stores,
            ParcelCheckTable table,
            StoreOrders memories,
            OrderQueries orders,
            Findings findings,
            AuditSettings settings,
            Outbox outbox,
            Clock clock) {
        this.stores = stores;
        this.table = table;
        this.memories = memories;
        this.orders = orders;
        this.findings = findings;
        this.settings = settings;
        this.outbox = outbox;
        this.clock = clock;
    }

    void requestSome(String store, AuditProgress progress) {
        table.forgetBefore(store, progress.startedAt().minus(settings.recent()));
        Instant settled = progress.startedAt().minus(settings.listingTimeFor(pollIntervalOf(store)));
        table.nextInTurn(store, settled, LEAST_IN_AN_AUDIT + progress.checked() / ORDERS_FOR_EACH_MORE)
                .forEach(order -> outbox.add(work(order)));
    }

    List<String> unchecked(String store, Instant auditStart) {
        List<String> remarks = new ArrayList<>(table.faultsSince(store, auditStart));
        long left = table.countUncheckedSince(store, auditStart);
        if (left > 0) {
            remarks.add(0, "The parcels of orders that wait for their turn in a later audit: " + left + ".");
        }
        return remarks;
    }

    /** The store's own route finds the order's id in a bulletin. */
    public Bulletin open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        OrderRef ref = attempt.order();
        Standing order = orders.standing(ref).orElseThrow();
        return new Bulletin(TASK, clock.instant(), event(ref, order, null, null), order);
    }

    public void compare(
            @Body StoreShipments listed,
            @Variable(Bulletin.VARIABLE) Bulletin bulletin,
            @Variable(Attempt.VARIABLE) Attempt attempt) {
        OrderRef ref = attempt.order();
        outbox.finish(attempt, () -> {
            table.noteChecked(ref, null);
            // Events that are on their way would change the answer.
            if (outbox.pending(ref).stream().noneMatch(work -> work.kind().equals("publish"))) {
                memories.change(ref, memory -> compare(ref, bulletin.order(), listed, memory));
            }
        });
    }

    /** Whether staff have an open dead letter about the order's parcels. */
    boolean isRaised(OrderRef ref) {
        return outbox.has(finding(ref).key());
    }

    void compare(OrderRef ref, Standing order, StoreShipments listed, StoreOrders.Memory memory) {
        Map<String, Parcel> gone = new TreeMap<>();
        for (FulfilmentView fulfilment : order.erased() ? List.<FulfilmentView>of() : order.fulfilments()) {
            for (Parcel parcel : fulfilment.shipments()) {
                String key = Bulletin.parcelKey(fulfilment.id(), parcel);
                if (isGone(parcel, memory.records.getOrDefault(key, Set.of()), listed)) {
                    gone.put(key, parcel);
                }
            }
        }
        memory.unrecorded = new TreeSet<>(gone.keySet());
        if (gone.isEmpty()) {
            findings.clear(finding(ref));
            return;
        }
        String numbers = gone.values().stream()
                .map(parcel -> requireNonNullElse(parcel.trackingNumber(), "with no tracking number"))
                .collect(joining(" and "));
        // A list can lag, but a store that shows a cancellation leaves no doubt.
        boolean isCertain =
                gone.keySet().stream().anyMatch(key -> isCancelled(memory.records.getOrDefault(key, Set.of()), listed));
        Findings.Sighting sighting = findings.note(
                finding(ref),
                "The store no longer has parcel %s of order %s, which has shipped. The customer may see no tracking, and someone may send the order again."
                        .formatted(numbers, order.placed().number()),
                isCertain ? Duration.ZERO : settings.graceFor(pollIntervalOf(ref.store())));
        table.keep(ref);
        if (!sighting.isConfirmed()) {
            outbox.add(work(ref), sighting.graceEnds().plusMillis(1));
        }
    }

    /** A parcel that the store never had a place for has no ids. */
    private static boolean isGone(Parcel parcel, Set<String> ids, StoreShipments listed) {
        String number = parcel.trackingNumber();
        return parcel.status().hasLeft()
                && !ids.isEmpty()
                && listed.recorded().stream()
                        .noneMatch(recorded -> ids.contains(recorded.id())
                                ? !isCancelled(ids, listed)
                                : number != null && recorded.has(number));
    }

    private static boolean isCancelled(Set<String> ids, StoreShipments listed) {
        return ids.stream().anyMatch(listed.cancelled()::contains);
    }

    /** The audit's report says so, and a later one tries again. */
    @Override
    public boolean takesOver(Attempt attempt, Failure failure) {
        if (!attempt.work().task().equals(TASK) || !failure.costsAnAttempt()) {
            return false;
        }
        outbox.finish(attempt, () -> table.noteChecked(attempt.order(), failure.reason()));
        return true;
    }

    /** Someone may have removed it on purpose, so it goes to the store again only when staff ask. */
    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        if (!isAboutOne(replayed.work())) {
            return;
        }
        OrderRef ref = requireNonNull(replayed.work().order());
        Standing order = orders.standing(ref).orElseThrow();
        findings.clear(finding(ref));
        memories.change(ref, memory -> {
            for (FulfilmentView fulfilment : order.fulfilments()) {
                for (Parcel parcel : fulfilment.shipments()) {
                    if (memory.unrecorded.contains(Bulletin.parcelKey(fulfilment.id(), parcel))) {
                        publishAgain(ref, event(ref, order, fulfilment, parcel));
                    }
                }
            }
            memory.forgetUnrecorded();
        });
    }

    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        if (isAboutOne(resolved.work())) {
            OrderRef ref = requireNonNull(resolved.work().order());
            findings.clear(finding(ref));
            table.forget(ref);
        }
    }

    private void publishAgain(OrderRef ref, OrderEvent data) {
        Event shipped = new Event(EventType.SHIPMENT_SHIPPED, clock.instant(), ref, null, "", data);
        outbox.add(shipped.delivery(Store.laneOf(ref.store()), "publish", Work.Sequencing.STRICT));
    }

    /** Its sequence is 0, which no event of the order's own has. */
    private static OrderEvent event(
            OrderRef ref, Standing order, @Nullable FulfilmentView view, @Nullable Parcel parcel) {
        OrderEvent.About about = view == null ? null : OrderEvent.About.of(view);
        return new OrderEvent(
                ref.store(), ref.id(), order.placed().number(), 0, order.status(), about, parcel, null, null);
    }

    private Duration pollIntervalOf(String store) {
        return Storefront.named(store, stores).settings().pollInterval();
    }

    private static boolean isAboutOne(Work work) {
        return work.task().equals(Finding.Kind.UNRECORDED_PARCEL.task());
    }

    private static Finding finding(OrderRef ref) {
        return new Finding(Finding.Kind.UNRECORDED_PARCEL, Store.laneOf(ref.store()), ref, "");
    }

    private static Work work(OrderRef ref) {
        return new Work(TASK + "/" + ref, Store.laneOf(ref.store()), TASK, ref, ref.id(), Work.Sequencing.FREE);
    }
}
