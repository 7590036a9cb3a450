package dev.waybill.order;

import dev.waybill.api.ApiException;
import dev.waybill.api.Fields;
import dev.waybill.event.EventType;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.ProviderTerms;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What stores and staff can ask of a whole order. Each is harmless to repeat; an impossible one is a 409. */
@Component
public class OrderCommands {
    private final OrderRepository orders;
    private final ProviderTerms providers;
    private final Outbox outbox;
    private final Clock clock;

    OrderCommands(OrderRepository orders, ProviderTerms providers, Outbox outbox, Clock clock) {
        this.providers = providers;
        this.orders = orders;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** For good: no later PUT brings the order back. */
    public void cancel(OrderRef ref, String by, @Nullable String reason) {
        orders.command(ref, state -> {
            if (state.cancelledBecause() == null && state.status().hasShipped() && !state.isAllElsewhere()) {
                throw ApiException.conflict("The order cannot be cancelled: it is already "
                        + state.status().word() + ".");
            }
            state.cancel(signed("Cancelled", by, reason));
        });
    }

    /** For an order that counts as shipped. Returns false if it has no label that could be voided. */
    public boolean cancelIfLabelIsVoided(OrderRef ref, String by, @Nullable String reason) {
        AtomicBoolean noted = new AtomicBoolean();
        orders.command(ref, state -> noted.set(state.cancelIfLabelIsVoided(signed("Cancelled", by, reason))));
        return noted.get();
    }

    public void hold(OrderRef ref, String by, @Nullable String reason) {
        orders.command(ref, state -> {
            if (!state.hasUnsentLines() && !providersCanHold(state)) {
                throw ApiException.conflict(
                        "The order cannot be held: it is " + state.status().word() + ", with nothing left to send.");
            }
            if (state.holds().reasonToHoldInPlace().isEmpty()) {
                state.hold(signed("Held", by, reason), state.holds()::holdAllByStaff);
            }
        });
    }

    /** Whether a hold would stop all that has yet to ship. */
    private boolean providersCanHold(OrderState state) {
        List<Fulfilment> unshipped =
                state.fulfilments().stream().filter(Fulfilment::holdsUnits).toList();
        return state.cancelledBecause() == null
                && !unshipped.isEmpty()
                && unshipped.stream().allMatch(fulfilment -> providers.canHold(fulfilment.provider));
    }

    /** Ends every hold, and lets go the fulfilments whose provider waits for an explicit release. */
    public void release(OrderRef ref, String by) {
        orders.command(ref, state -> {
            if (state.cancelledBecause() != null) {
                throw ApiException.conflict("The order cannot be released: it is cancelled.");
            } else if (!state.placed().paid()) {
                throw ApiException.conflict("The order cannot be released: it is not paid.");
            }
            if (state.status() == Status.WAITING
                    || state.fulfilments().stream()
                            .anyMatch(fulfilment -> fulfilment.state().waitingFor() != null
                                    || fulfilment.changes().hold().isWanted())) {
                state.remark(EventType.ORDER_RELEASED, "Released by " + by);
            }
            state.holds().release(state.placed(), clock.instant());
            state.fulfilments().forEach(fulfilment -> fulfilment.released = true);
        });
    }

    /** @return false if a refund with this key was already recorded */
    public boolean refund(OrderRef ref, String by, String key, Refund.Request request) {
        AtomicBoolean isNew = new AtomicBoolean();
        orders.command(ref, state -> isNew.set(state.refund(key, request, by)));
        return isNew.get();
    }

    /** The correction stands for as long as the store keeps giving the place that it corrects. */
    public void correctAddress(OrderRef ref, String by, Fields address) {
        Address corrected = OrderReader.readAddress(address);
        orders.command(ref, state -> {
            if (state.status().isFinished() || state.placed().shippingAddress() == null) {
                throw ApiException.conflict("The address cannot be changed: the order is "
                        + state.status().word() + ".");
            }
            if (!corrected.equals(state.details().shippingAddress())) {
                state.correctAddress(corrected);
                state.remark(EventType.ORDER_UPDATED, "Address corrected by " + by);
            }
        });
    }

    /** Cuts short the wait of whatever has failed and is due a retry. */
    public void retryNow(OrderRef ref, String by) {
        orders.command(ref, state -> {
            if (!outbox.retryNow(ref)) {
                throw ApiException.conflict("Nothing of this order is waiting for a retry.");
            }
            state.remark(EventType.ORDER_UPDATED, "Retried early by " + by);
        });
    }

    private static String signed(String what, String by, @Nullable String reason) {
        return what + " by " + by + (reason == null ? "" : ": " + reason);
    }
}
