package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.audit.AuditSettings;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.order.Line;
import dev.waybill.order.Standing;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.storage.BadItems;
import dev.waybill.store.Store;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Orders that stay authorised or partly paid. Most are not taken, so nothing else would show them. Only a read tells
 * staff of one, so that they never hear of an order that has been paid meanwhile.
 */
@Component
class PartPaidOrders {
    private final StoreOrders memories;
    private final ReadQueue reads;
    private final Findings findings;
    private final AuditSettings settings;
    private final BadItems badItems;
    private final Outbox outbox;
    private final Clock clock;

    PartPaidOrders(
            StoreOrders memories,
            ReadQueue reads,
            Findings findings,
            AuditSettings settings,
            BadItems badItems,
            Outbox outbox,
            Clock clock) {
        this.memories = memories;
        this.reads = reads;
        this.findings = findings;
        this.settings = settings;
        this.badItems = badItems;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** @param known null for an order that Waybill has not taken */
    void note(OrderRef ref, Snapshot.Live live, @Nullable Standing known, StoreOrders.Memory memory) {
        // An authorisation that expires leaves nothing paid, which is no better than it was.
        boolean lapsed = !live.order().paid() && (known != null || memory.partPaidSince != null);
        if ((live.partPayment() == null && !lapsed) || !matters(live, known)) {
            forget(ref, memory);
            return;
        }
        Instant since = requireNonNullElse(memory.partPaidSince, known == null ? live.createdAt() : clock.instant());
        memory.partPaidSince = since;
        // The rest of the money may come without a webhook, and without a change in the store's list.
        memory.watched |= live.watch();
        if (!since.isAfter(overdueIfBefore())) {
            String reason = explain(live, known);
            findings.note(finding(ref), reason, Duration.ZERO);
            outbox.reword(finding(ref).key(), reason);
        }
    }

    void forget(OrderRef ref, StoreOrders.Memory memory) {
        if (memory.partPaidSince != null) {
            findings.clear(finding(ref));
            memory.partPaidSince = null;
        }
    }

    /** Returns the faults of those that it could not queue. */
    List<String> rereadOverdue(String store) {
        List<String> faults = new ArrayList<>();
        for (String id : memories.partPaidSince(store, overdueIfBefore())) {
            OrderRef ref = new OrderRef(store, id);
            if (!findings.isRaised(finding(ref))) {
                badItems.tryOne(() -> reread(ref)).ifPresent(reason -> faults.add("Order " + id + ": " + reason));
            }
        }
        return faults;
    }

    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        if (replayed.work().task().equals(Finding.Kind.UNPAID.task())) {
            OrderRef ref = requireNonNull(replayed.work().order());
            memories.change(ref, memory -> reads.read(ref, memory));
        }
    }

    private void reread(OrderRef ref) {
        memories.change(ref, memory -> {
            if (!reads.has(memory)) {
                reads.reread(ref, memory, clock.instant());
            }
        });
    }

    /** An authorisation that counts as paid keeps nothing waiting until the order has shipped. Then the money does. */
    private static boolean matters(Snapshot.Live live, @Nullable Standing known) {
        if (known == null) {
            return !live.order().paid() && live.order().lines().stream().anyMatch(line -> isOwed(line, live));
        }
        boolean shipped = known.status().hasShipped() && !known.parcels().isEmpty();
        return !known.erased()
                && (shipped || (lacksMoney(live) && !known.status().isFinished()));
    }

    /** A deposit can make a store call an order paid, and Waybill then takes it and holds it. */
    private static boolean lacksMoney(Snapshot.Live live) {
        return !live.order().paid() || live.partPayment() == Snapshot.PartPayment.PARTLY_PAID;
    }

    private static boolean isOwed(Line line, Snapshot.Live live) {
        int dealtWith =
                live.refunded().getOrDefault(line.id(), 0) + live.fulfilled().getOrDefault(line.id(), 0);
        return !line.digital() && live.needed().getOrDefault(line.id(), line.quantity() - dealtWith) > 0;
    }

    private static String explain(Snapshot.Live live, @Nullable Standing known) {
        String order = "order " + Text.oneLine(live.order().number(), 100);
        if (!lacksMoney(live)) {
            return "The payment for " + order
                    + " is still only authorised, and the order has shipped. Capture it in the store before the authorisation expires.";
        }
        String effect = known == null
                ? "so none of it has been sent"
                : known.status().hasShipped() ? "and it has shipped" : "so no more of it is sent";
        Snapshot.PartPayment payment = live.partPayment();
        if (payment == null) {
            return "The payment for " + order + " has expired or been withdrawn, " + effect
                    + ". Collect it, or cancel the order in the store.";
        }
        return switch (payment) {
            case AUTHORISED ->
                "The payment for " + order + " is authorised and not captured, " + effect
                        + ". Capture it in the store. If the shop captures when it ships, set the store's ship-authorised.";
            case PARTLY_PAID ->
                "Only part of " + order + " is paid for, " + effect
                        + ". Collect the rest, or cancel the order in the store.";
        };
    }

    private Instant overdueIfBefore() {
        return clock.instant().minus(settings.unpaidAfter());
    }

    private static Finding finding(OrderRef ref) {
        return new Finding(Finding.Kind.UNPAID, Store.laneOf(ref.store()), ref, "");
    }
}
