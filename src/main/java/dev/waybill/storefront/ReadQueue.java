package dev.waybill.storefront;

import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Queues the reading of a store's order. Only the newest request stands, so an older read can never overwrite a newer. */
@Component
class ReadQueue {

    private static final String READ = "read";

    /** The audit's reads, which wait behind those of new orders. */
    static final String REREAD = "reread";

    static final Set<String> TASKS = Set.of(READ, REREAD);

    private static final String ONCE_MORE = "/once-more";

    private final Stores stores;
    private final Outbox outbox;
    private final Clock clock;

    ReadQueue(Stores stores, Outbox outbox, Clock clock) {
        this.stores = stores;
        this.outbox = outbox;
        this.clock = clock;
    }

    void read(OrderRef order, StoreOrders.Memory memory) {
        Duration delay = Storefront.named(order.store(), stores).settings().readDelay();
        add(order, memory, READ, clock.instant().plus(delay));
    }

    void reread(OrderRef order, StoreOrders.Memory memory, Instant dueAt) {
        add(order, memory, REREAD, dueAt);
    }

    /** A dead letter counts too. */
    boolean has(StoreOrders.Memory memory) {
        return outbox.has(memory.workKey);
    }

    /** One attempt beside the last read, whose dead letter stays open until a read succeeds. */
    void tryOnceMore(OrderRef order, StoreOrders.Memory memory) {
        outbox.add(work(memory.workKey + ONCE_MORE, REREAD, order));
    }

    static boolean isOnceMore(Work work) {
        return work.task().equals(REREAD) && work.key().endsWith(ONCE_MORE);
    }

    void withdraw(StoreOrders.Memory memory) {
        outbox.withdraw(memory.workKey);
        outbox.withdraw(memory.workKey + ONCE_MORE);
    }

    private void add(OrderRef order, StoreOrders.Memory memory, String task, Instant dueAt) {
        withdraw(memory);
        memory.workKey = task + "/" + Text.newId();
        outbox.add(work(memory.workKey, task, order), dueAt);
    }

    private static Work work(String key, String task, OrderRef order) {
        return new Work(key, Store.laneOf(order.store()), task, order, order.id(), Work.Sequencing.FREE);
    }
}
