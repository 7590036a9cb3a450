package dev.waybill.storefront;

import dev.waybill.audit.Finding;
import dev.waybill.order.OrderQueries;
import dev.waybill.outbox.DeadLetters;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Thrown;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Decides, for each order on a page that the audit has listed or has asked for in vain, whether to read it again. */
@Component
class ListedOrders {

    record Outcome(int checked, int reread, List<String> faults) {}

    private static final Set<String> SETTLED_BY_STAFF =
            Set.of("read", ReadQueue.REREAD, Finding.Kind.MISSING_IN_STORE.task());

    private final StoreOrders memories;
    private final OrderQueries orders;
    private final ReadQueue reads;
    private final MissingOrders missing;
    private final DeadLetters deadLetters;
    private final Database database;
    private final Clock clock;

    ListedOrders(
            StoreOrders memories,
            OrderQueries orders,
            ReadQueue reads,
            MissingOrders missing,
            DeadLetters deadLetters,
            Database database,
            Clock clock) {
        this.memories = memories;
        this.orders = orders;
        this.reads = reads;
        this.missing = missing;
        this.deadLetters = deadLetters;
        this.database = database;
        this.clock = clock;
    }

    /** @param asked the ids that the page should hold; null if it is a page of whatever the store has */
    Outcome compare(String store, Map<String, String> stamps, @Nullable List<String> asked, Instant auditStart) {
        List<String> ids = asked == null ? List.copyOf(stamps.keySet()) : asked;
        List<String> compared = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        int reread = 0;
        for (String id : ids) {
            try {
                OrderRef ref = new OrderRef(store, id);
                StoreOrders.Memory seen = memories.get(ref);
                if (!seen.settled && isLeftToStaff(ref)) {
                    faults.add("Order " + Text.oneLine(id, 100)
                            + " was never taken, and staff have resolved its dead letter.");
                    continue;
                }
                reread += compare(ref, stamps.get(id), seen) ? 1 : 0;
                compared.add(id);
            } catch (RuntimeException e) {
                if (BadItems.isOutage(e)) {
                    throw e;
                }
                faults.add("Order " + Text.oneLine(id, 100) + ": " + Thrown.describe(e));
            }
        }
        return new Outcome(memories.markListed(store, compared, auditStart), reread, faults);
    }

    /** @param stamp null if the store left it out */
    private boolean compare(OrderRef ref, @Nullable String stamp, StoreOrders.Memory seen) {
        if (seen.stamp.equals(stamp) && seen.settled) {
            return false;
        }
        AtomicBoolean queued = new AtomicBoolean();
        database.write(() -> memories.change(ref, memory -> {
            if (!reads.has(memory) && needsReading(ref, stamp, memory)) {
                if (stamp != null) {
                    memory.noteListed(stamp);
                }
                reads.reread(ref, memory, clock.instant());
                queued.set(true);
            }
        }));
        return queued.get();
    }

    private boolean needsReading(OrderRef ref, @Nullable String stamp, StoreOrders.Memory memory) {
        if (stamp == null) {
            // One that was never read came through the order API, under this store's name.
            return !memory.workKey.isEmpty() && !missing.staffKnow(ref);
        }
        memory.settled |= orders.standing(ref).isPresent();
        return !memory.stamp.equals(stamp) || !memory.settled;
    }

    /** Staff may have shipped it by hand, so only news from a webhook or a poll takes it now. */
    private boolean isLeftToStaff(OrderRef ref) {
        return orders.standing(ref).isEmpty() && deadLetters.wasResolved(ref, SETTLED_BY_STAFF);
    }
}
