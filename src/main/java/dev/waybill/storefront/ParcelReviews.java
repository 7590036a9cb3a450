package dev.waybill.storefront;

import dev.waybill.order.OrderQueries;
import dev.waybill.order.Standing;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import java.util.Set;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** For a store whose orders come with their shipments: what each read of an order shows about Waybill's parcels. */
@Component("storeParcelReviews")
public class ParcelReviews {
    private final StoreOrders memories;
    private final OrderQueries orders;
    private final ParcelChecks checks;
    private final Outbox outbox;

    ParcelReviews(StoreOrders memories, OrderQueries orders, ParcelChecks checks, Outbox outbox) {
        this.memories = memories;
        this.orders = orders;
        this.checks = checks;
        this.outbox = outbox;
    }

    /** Sends again a parcel that the store could not take before, and tells staff of one that it has cancelled. */
    public void review(@Body StoreShipments listed, @Variable(Attempt.VARIABLE) Attempt attempt) {
        OrderRef ref = attempt.order();
        if (listed.cancelled().isEmpty() && outbox.pending(ref).stream().noneMatch(Outbox.Pending::isDeadLetter)) {
            return;
        }
        outbox.advance(
                attempt,
                () -> memories.change(
                        ref,
                        memory -> orders.standing(ref).ifPresent(order -> {
                            outbox.reviveIf(
                                    ref,
                                    (work, reason) ->
                                            work.lane().equals(attempt.work().lane())
                                                    && canGoNow(work, reason, order, listed));
                            if (noteCancellations(listed, memory) || checks.isRaised(ref)) {
                                checks.compare(ref, order, listed, memory);
                            }
                        })));
    }

    private static boolean canGoNow(Work work, String reason, Standing order, StoreShipments listed) {
        return work.task().equals("publish") && listed.hasEnded(reason, Bulletins.of(work, order));
    }

    /** Returns whether the shipment of any parcel is newly cancelled, so that staff hear of each once. */
    private static boolean noteCancellations(StoreShipments listed, StoreOrders.Memory memory) {
        return memory.knownCancelled.addAll(memory.records.values().stream()
                .flatMap(Set::stream)
                .filter(listed.cancelled()::contains)
                .toList());
    }
}
