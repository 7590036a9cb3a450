package dev.waybill.order;

import dev.waybill.api.ApiException;
import dev.waybill.api.Fields;
import dev.waybill.event.EventType;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What stores and staff can ask of a whole order. Each is harmless to repeat; an impossible one is a 409. */
@Component
public class OrderCommands {
    private final Dockets dockets;
    private final Outbox outbox;
    private final Clock clock;

    OrderCommands(Dockets dockets, Outbox outbox, Clock clock) {
        this.dockets = dockets;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** For good: no later PUT brings the order back. */
    public void cancel(OrderRef ref, String by, @Nullable String reason) {
        dockets.command(ref, docket -> {
            if (docket.cancelledBecause == null && docket.status().hasShipped()) {
                throw ApiException.conflict("The order cannot be cancelled: it is already "
                        + docket.status().word() + ".");
            }
            docket.cancel(signed("Cancelled", by, reason));
        });
    }

    public void hold(OrderRef ref, String by, @Nullable String reason) {
        dockets.command(ref, docket -> {
            if (!docket.hasUnsentLines()) {
                throw ApiException.conflict(
                        "The order cannot be held: it is " + docket.status().word() + ", with nothing left to send.");
            }
            if (!docket.holds.isHeldByStaff()) {
                docket.hold(signed("Held", by, reason), docket.holds::holdByStaff);
            }
        });
    }

    /** Ends every hold, and lets go the fulfilments whose provider waits for an explicit release. */
    public void release(OrderRef ref, String by) {
        dockets.command(ref, docket -> {
            if (docket.cancelledBecause != null) {
                throw ApiException.conflict("The order cannot be released: it is cancelled.");
            } else if (!docket.placed().paid()) {
                throw ApiException.conflict("The order cannot be released: it is not paid.");
            }
            if (docket.status() == Status.WAITING
                    || docket.fulfilments.stream().anyMatch(fulfilment -> fulfilment.waitingFor != null)) {
                docket.remark(EventType.ORDER_RELEASED, "Released by " + by);
            }
            docket.holds.release(docket.placed(), clock.instant());
            docket.fulfilments.forEach(fulfilment -> fulfilment.released = true);
        });
    }

    /** @return false if a refund with this key was already recorded */
    public boolean refund(OrderRef ref, String by, String key, Refund.Request request) {
        AtomicBoolean isNew = new AtomicBoolean();
        dockets.command(ref, docket -> {
            Optional<Refund> earlier = docket.refunds.stream()
                    .filter(refund -> refund.key().equals(key))
                    .findFirst();
            if (earlier.isPresent() && !earlier.get().request().equals(request)) {
                throw ApiException.conflict("That idempotency key was already used for a different refund.");
            } else if (earlier.isEmpty()) {
                Refund refund = Refund.of(key, request, docket.unrefunded());
                docket.refunds.add(refund);
                docket.remark(EventType.ORDER_REFUNDED, signed("Refunded " + refund.describe(), by, null));
                if (request.full()) {
                    docket.cancel("Refunded in full");
                }
                isNew.set(true);
            }
        });
        return isNew.get();
    }

    /** The correction stands for as long as the store keeps sending the address that it corrects. */
    public void correctAddress(OrderRef ref, String by, Fields address) {
        Address corrected = OrderReader.readAddress(address);
        dockets.command(ref, docket -> {
            if (docket.status().isFinished() || docket.placed().shippingAddress() == null) {
                throw ApiException.conflict("The address cannot be changed: the order is "
                        + docket.status().word() + ".");
            }
            if (!corrected.equals(docket.order().shippingAddress())) {
                docket.correctAddress(corrected);
                docket.remark(EventType.ORDER_UPDATED, "Address corrected by " + by);
            }
        });
    }

    /** Cuts short the wait of whatever has failed and is due a retry. */
    public void retryNow(OrderRef ref, String by) {
        dockets.command(ref, docket -> {
            if (!outbox.retryNow(ref)) {
                throw ApiException.conflict("Nothing of this order is waiting for a retry.");
            }
            docket.remark(EventType.ORDER_UPDATED, "Retried early by " + by);
        });
    }

    private static String signed(String what, String by, @Nullable String reason) {
        return what + " by " + by + (reason == null ? "" : ": " + reason);
    }
}
