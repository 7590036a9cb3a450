package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.audit.AuditSettings;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.order.Line;
import dev.waybill.order.Standing;
import dev.waybill.outbox.OrderRef;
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
    private final Clock clock;

    PartPaidOrders(
            StoreOrders memories,
            ReadQueue reads,
            Findings findings,
            AuditSettings settings,
            BadItems badItems,
            Clock clock) {
        this.memories = memories;
        this.reads = reads;
        this.findings = findings;
        this.settings = settings;
        this.badItems = badItems;
        this.clock = clock;
    }

    /** @param known null for an order that Waybill has not taken */
    void note(OrderRef ref, Snapshot.Live live, @Nullable Standing known, StoreOrders.Memory memory) {
        Snapshot.PartPayment payment = live.partPayment();
        if (payment == null || !matters(live, known)) {
            forget(ref, memory);
            return;
        }
        Instant since = requireNonNullElse(memory.partPaidSince, known == null ? live.createdAt() : clock.instant());
        memory.partPaidSince = since;
        // The rest of the money may come without a webhook, and without a change in the store's list.
        memory.watched |= live.watch();
        if (!since.isAfter(overdueIfBefore())) {
            findings.note(finding(ref), explain(payment, live, known), Duration.ZERO);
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
        return !known.erased()
                && (live.order().paid()
                        ? !known.parcels().isEmpty() && known.status().hasShipped()
                        : !known.status().isFinished());
    }

    private static boolean isOwed(Line line, Snapshot.Live live) {
        int dealtWith =
                live.refunded().getOrDefault(line.id(), 0) + live.fulfilled().getOrDefault(line.id(), 0);
        return !line.digital() && live.needed().getOrDefault(line.id(), line.quantity() - dealtWith) > 0;
    }

    private static String explain(Snapshot.PartPayment payment, Snapshot.Live live, @Nullable Standing known) {
        String order = "order " + Text.oneLine(live.order().number(), 100);
        if (live.order().paid()) {
            return "The payment for " + order
                    + " is still only authorised, and the order has shipped. Capture it in the store before the authorisation expires.";
        }
        String effect = known == null ? "none of it has been sent" : "no more of it is sent";
        return switch (payment) {
            case AUTHORISED ->
                "The payment for " + order + " is authorised and not captured, so " + effect
                        + ". Capture it in the store. If the shop captures when it ships, set the store's ship-authorised.";
            case PARTLY_PAID ->
                "Only part of " + order + " is paid for, so " + effect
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
