package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.OrderQueries;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Turns a store's webhooks and lists into reads of its orders. */
@Component("storeReads")
public class Reads {

    private final Stores stores;
    private final StoreOrders orders;
    private final OrderQueries known;
    private final Snapshots snapshots;
    private final Database database;
    private final BadItems badItems;
    private final Outbox outbox;
    private final ReadQueue queue;
    private final MissingOrders missing;
    private final PartPaidOrders partPaid;

    Reads(
            Stores stores,
            StoreOrders orders,
            OrderQueries known,
            Snapshots snapshots,
            Database database,
            BadItems badItems,
            Outbox outbox,
            ReadQueue queue,
            MissingOrders missing,
            PartPaidOrders partPaid) {
        this.stores = stores;
        this.orders = orders;
        this.known = known;
        this.snapshots = snapshots;
        this.database = database;
        this.badItems = badItems;
        this.outbox = outbox;
        this.queue = queue;
        this.missing = missing;
        this.partPaid = partPaid;
    }

    public record Posted(String store, InboundWebhook webhook) {}

    public record Verified(String store, Optional<Storefront.Hint> hint) {}

    public Verified verify(Posted posted) {
        return new Verified(posted.store, Storefront.named(posted.store, stores).read(posted.webhook));
    }

    /** Returns a line for the store's log, or none for a ping. */
    public String take(Verified verified) {
        Storefront.Hint hint = verified.hint
                .filter(named -> named.id().matches("[\\w:/-]{1,100}"))
                .orElse(null);
        if (hint == null) {
            return "";
        }
        OrderRef order = new OrderRef(verified.store, hint.id());
        database.write(() -> {
            switch (hint.kind()) {
                case CHANGED, DUE, REMOVED ->
                    orders.change(order, memory -> {
                        memory.expected |= hint.kind() == Storefront.Hint.Kind.DUE;
                        memory.deletionAnnounced = hint.kind() == Storefront.Hint.Kind.REMOVED;
                        queue.read(order, memory);
                    });
                case DELETED ->
                    orders.change(order, memory -> {
                        queue.withdraw(memory);
                        memory.watched = false;
                        missing.noteAccountedFor(order, memory);
                        partPaid.forget(order, memory);
                        snapshots.cancel(order, "Deleted in the store");
                    });
                case INDIRECT -> outbox.add(Work.once(Store.laneOf(order.store()), "locate", hint.id()));
            }
        });
        return "News of " + hint.id();
    }

    /** @param id empty if there turned out to be no such order */
    public void located(@Body String id, @Variable(Attempt.VARIABLE) Attempt attempt) {
        OrderRef order = new OrderRef(attempt.partner(), id);
        outbox.finish(attempt, () -> {
            if (!id.isEmpty()) {
                orders.change(order, memory -> queue.read(order, memory));
            }
        });
    }

    /** Returns whether the list says something new of it. */
    boolean listed(OrderRef order, String stamp) {
        boolean isNews = !orders.get(order).stamp.equals(stamp);
        if (isNews) {
            orders.change(order, memory -> {
                memory.noteListed(stamp);
                queue.read(order, memory);
            });
        }
        return isNews;
    }

    /** A read that is waiting, or is a dead letter, is left as it is. Returns the faults of those that it could not queue. */
    List<String> rereadWatched(String store) {
        List<String> faults = new ArrayList<>();
        for (String id : orders.watched(store)) {
            OrderRef order = new OrderRef(store, id);
            badItems.tryOne(() -> orders.change(order, memory -> {
                        if (!queue.has(memory)) {
                            queue.read(order, memory);
                        }
                    }))
                    .ifPresent(reason -> faults.add("Order " + id + ": " + reason));
        }
        return faults;
    }

    /** An open order goes on being followed. Any other is left alone, or the next poll would raise it again. */
    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        if (!ReadQueue.TASKS.contains(resolved.work().task())) {
            return;
        }
        OrderRef order = requireNonNull(resolved.work().order());
        boolean isOpen = known.standing(order)
                .filter(standing -> !standing.status().isFinished())
                .isPresent();
        orders.change(order, memory -> {
            queue.withdraw(memory);
            if (isOpen) {
                memory.stamp = "";
                memory.resolvedRefusal = memory.refusal;
            } else {
                memory.watched = false;
            }
        });
    }
}
