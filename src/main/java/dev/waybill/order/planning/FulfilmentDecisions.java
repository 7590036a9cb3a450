package dev.waybill.order.planning;

import dev.waybill.event.EventType;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.ManualShipment;
import dev.waybill.order.Status;
import dev.waybill.order.ledger.CommandRefused;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.ledger.FulfilmentViews;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Portion;
import dev.waybill.order.ledger.Recall;
import dev.waybill.order.ledger.Refunds;
import dev.waybill.order.ledger.StaffParcels;
import dev.waybill.shipment.Facts;
import java.time.Instant;
import java.util.List;

/** What staff can decide about one fulfilment, often with what they have learnt from the provider. */
public final class FulfilmentDecisions {
    private final OrderState order;
    private final Fulfilment fulfilment;
    private final String by;
    private final Instant now;

    public FulfilmentDecisions(OrderState order, Fulfilment fulfilment, String by, Instant now) {
        this.order = order;
        this.fulfilment = fulfilment;
        this.by = by;
        this.now = now;
    }

    /** Of one that its provider has, only what the provider has dropped moves. */
    public void reroute(String provider) {
        String reason = "Rerouted to " + provider + " by " + by;
        List<Portion> moving = order.cancelledBecause() != null
                ? List.of()
                : fulfilment.isAccepted() ? freeDropped(reason) : callOff(provider, reason);
        if (moving.isEmpty()) {
            throw refusal(
                    "rerouted",
                    order.cancelledBecause() == null
                                    && fulfilment.isAccepted()
                                    && fulfilment.units().dropped() == 0
                            ? fulfilment.provider + " has it"
                            : "its lines are no longer wanted, or have already moved");
        }
        moving.forEach(portion -> order.ledger().line(portion.line()).reroute(portion.part(), provider));
        order.remark(EventType.FULFILMENT_REROUTED, reason);
    }

    private List<Portion> freeDropped(String reason) {
        if (fulfilment.isMissing()) {
            fulfilment.giveUp(now);
        }
        // What staff have waived moves only if there is nothing else that they could mean.
        List<Portion> wanted = order.balance().shortfalls().get(fulfilment.id);
        List<Portion> moving = wanted != null ? wanted : order.ledger().unwaive(fulfilment.id);
        fulfilment.freeDropped();
        if (fulfilment.reports().isCancelled() && fulfilment.state().recall() == null) {
            fulfilment.recall(Recall.Cause.REROUTED, reason);
        }
        return moving;
    }

    /** One that may have arrived moves only once its provider is known not to have it. */
    private List<Portion> callOff(String provider, String reason) {
        if (fulfilment.state() instanceof FulfilmentState.Closed) {
            if (order.ledger().unwaive(fulfilment.id).isEmpty()) {
                return List.of();
            }
            fulfilment.reopen();
        } else if (provider.equals(fulfilment.provider)) {
            throw refusal("rerouted", "it is already meant for " + provider);
        }
        fulfilment.recall(Recall.Cause.REROUTED, reason);
        return fulfilment.portions();
    }

    public void addShipment(ManualShipment shipment) {
        if (!fulfilment.isAccepted() || fulfilment.status() == Status.CANCELLED) {
            throw refusal(
                    "given a shipment",
                    "it is " + fulfilment.status().word() + ". To ship it yourself, reroute it to a manual provider");
        }
        List<FulfilmentView> before = FulfilmentViews.of(order.ledger());
        new StaffParcels(order.ledger(), now).add(fulfilment, shipment);
        if (!before.equals(FulfilmentViews.of(order.ledger()))) {
            order.remark(EventType.ORDER_UPDATED, "Shipment recorded by " + by);
        }
    }

    /** The provider has told staff that it will not ship the rest. Whatever the order still wants can then go again. */
    public void confirmCancellation() {
        if (!fulfilment.isAccepted() || fulfilment.status().isFinished()) {
            throw refusal("marked as cancelled", "it is " + fulfilment.status().word());
        }
        // If the order has not changed, the provider simply will not ship it, and staff must pick another.
        if (fulfilment.discrepancy != null && fulfilment.state().recall() == null) {
            fulfilment.recall(Recall.Cause.CHANGED, "Called back by " + by);
        }
        fulfilment.learn(fulfilment.units().restCancelled(now), now);
        // Staff who call off the rest of a line after a refund have said what the refund was for.
        new Refunds(order.ledger())
                .answer(line -> fulfilment.allocations().stream().anyMatch(share -> share.line() == line), false);
        order.remark(EventType.ORDER_UPDATED, "Cancellation at " + fulfilment.provider + " confirmed by " + by);
    }

    public void arrived(String providerReference) {
        requireUnknownOutcome();
        fulfilment.learn(Facts.accepted(providerReference), now);
        order.remark(EventType.ORDER_UPDATED, "Arrival at " + fulfilment.provider + " confirmed by " + by);
    }

    public void sendAgain() {
        requireUnknownOutcome();
        fulfilment.startOver();
        order.remark(EventType.ORDER_UPDATED, fulfilment.provider + " never got it, says " + by);
    }

    /** Staff can also come back to one whose dead letter they had resolved. */
    private void requireUnknownOutcome() {
        if (fulfilment.state() instanceof FulfilmentState.Closed closed && closed.unanswered() != null) {
            order.ledger().unwaive(fulfilment.id);
            fulfilment.reopen();
        }
        if (!fulfilment.isInDoubt() || fulfilment.state().failure() == null) {
            throw refusal("settled by hand", "it has not failed with an unknown outcome");
        }
    }

    private static CommandRefused refusal(String what, String why) {
        return new CommandRefused("The fulfilment cannot be " + what + ": " + why + ".");
    }
}
