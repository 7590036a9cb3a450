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

    private void add(OrderRef order, StoreOrders.Memory memory, String task, Instant dueAt) {
        outbox.withdraw(memory.workKey);
        memory.workKey = task + "/" + Text.newId();
        outbox.add(
                new Work(memory.workKey, Store.laneOf(order.store()), task, order, order.id(), Work.Sequencing.FREE),
                dueAt);
    }
}
