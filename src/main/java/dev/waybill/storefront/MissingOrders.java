package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;

import dev.waybill.audit.AuditSettings;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Standing;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Orders that their store says it does not have. That can be a fault, so nothing is cancelled: what is unsent is held,
 * the order is read again after the grace time, and then staff are told.
 */
@Component
class MissingOrders {

    private final Stores stores;
    private final StoreOrders memories;
    private final OrderQueries orders;
    private final ReadQueue reads;
    private final Findings findings;
    private final AuditSettings settings;

    MissingOrders(
            Stores stores,
            StoreOrders memories,
            OrderQueries orders,
            ReadQueue reads,
            Findings findings,
            AuditSettings settings) {
        this.stores = stores;
        this.memories = memories;
        this.orders = orders;
        this.reads = reads;
        this.findings = findings;
        this.settings = settings;
    }

    /** @param known null for an order that Waybill has not taken */
    void noteMissing(OrderRef ref, @Nullable Standing known, StoreOrders.Memory memory) {
        // If the store lists it again, that is news, whatever its stamp.
        memory.stamp = "";
        memory.missing = true;
        boolean matters = known == null
                ? memory.watched || memory.expected
                : !known.status().isFinished() || (memory.watched && memory.awaitsMore && !known.cancelled());
        if (!matters) {
            memory.watched = false;
            findings.clear(finding(ref));
            return;
        }
        Storefront store = Storefront.named(ref.store(), stores);
        Duration grace = memory.deletionAnnounced
                ? Duration.ZERO
                : settings.graceFor(store.settings().pollInterval());
        Findings.Sighting sighting = findings.note(finding(ref), explain(known, store), grace);
        if (!sighting.isConfirmed()) {
            reads.reread(ref, memory, sighting.graceEnds().plusMillis(1));
        }
    }

    void noteAccountedFor(OrderRef ref, StoreOrders.Memory memory) {
        if (memory.missing) {
            findings.clear(finding(ref));
        }
        memory.missing = false;
        memory.expected = false;
        memory.deletionAnnounced = false;
    }

    boolean staffKnow(OrderRef ref) {
        return findings.isRaised(finding(ref));
    }

    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        if (isAboutOne(replayed.work())) {
            OrderRef ref = requireNonNull(replayed.work().order());
            memories.change(ref, memory -> reads.read(ref, memory));
        }
    }

    /** Staff are reminded only of an order that is still open. */
    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        if (isAboutOne(resolved.work())) {
            OrderRef ref = requireNonNull(resolved.work().order());
            memories.change(ref, memory -> {
                memory.watched = false;
                memory.expected = false;
                if (orders.standing(ref)
                        .filter(known -> !known.status().isFinished())
                        .isEmpty()) {
                    findings.clear(finding(ref));
                }
            });
        }
    }

    private static boolean isAboutOne(Work work) {
        return work.task().equals(Finding.Kind.MISSING_IN_STORE.task());
    }

    private static String explain(@Nullable Standing known, Storefront store) {
        String what = known == null || known.status().isFinished()
                ? "The store does not show this order, which Waybill was waiting to ship. If it still exists, ship by hand or place again only the units that have not shipped."
                : "The store no longer has order " + known.placed().number()
                        + ". Waybill holds what it has not sent, but providers go on with the rest. If it was deleted, cancel it here.";
        return what + store.whyOrdersMayBeHidden().map(why -> " " + why).orElse("");
    }

    private static Finding finding(OrderRef ref) {
        return new Finding(Finding.Kind.MISSING_IN_STORE, Store.laneOf(ref.store()), ref, "");
    }
}
