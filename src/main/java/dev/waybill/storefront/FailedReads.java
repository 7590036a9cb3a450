package dev.waybill.storefront;

import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.DeadLetters;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.PartialFailureHandler;
import dev.waybill.storage.Database;
import dev.waybill.store.Store;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.springframework.stereotype.Component;

/** Reads that ran out of retries. Each audit tries them once more, since nothing else would until the order changed. */
@Component
class FailedReads implements PartialFailureHandler {
    private static final int MOST_IN_AN_AUDIT = 100;

    private final DeadLetters deadLetters;
    private final StoreOrders memories;
    private final ReadQueue reads;
    private final Database database;
    private final Outbox outbox;

    FailedReads(DeadLetters deadLetters, StoreOrders memories, ReadQueue reads, Database database, Outbox outbox) {
        this.deadLetters = deadLetters;
        this.memories = memories;
        this.reads = reads;
        this.database = database;
        this.outbox = outbox;
    }

    /** In a random order, so that those which always fail do not keep the others out. */
    void tryAgain(String store) {
        List<OrderRef> orders = new ArrayList<>(of(store));
        Collections.shuffle(orders);
        orders.stream()
                .limit(MOST_IN_AN_AUDIT)
                .forEach(order -> database.write(() -> memories.change(order, memory -> {
                    if (outbox.pending(order).stream()
                            .anyMatch(work -> ReadQueue.TASKS.contains(work.kind()) && work.isDeadLetter())) {
                        reads.tryOnceMore(order, memory);
                    }
                })));
    }

    List<String> unchecked(String store) {
        int count = of(store).size();
        return count == 0
                ? List.of()
                : List.of(
                        "Orders that the store will not let Waybill read, and that have dead letters: " + count + ".");
    }

    /** The dead letter that the order has is enough. */
    @Override
    public boolean takesOver(Attempt attempt, Failure failure) {
        if (!ReadQueue.isOnceMore(attempt.work()) || !failure.costsAnAttempt()) {
            return false;
        }
        outbox.finish(attempt, () -> {});
        return true;
    }

    private List<OrderRef> of(String store) {
        return deadLetters.outOfRetries(Store.laneOf(store), ReadQueue.TASKS);
    }
}
