package dev.waybill.order;

import dev.waybill.api.ApiException;
import dev.waybill.event.EventType;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.Providers;
import dev.waybill.shipment.Facts;
import java.time.Clock;
import java.util.function.BiConsumer;
import org.springframework.stereotype.Component;

/** What staff can do about one fulfilment, often with what they have learnt from the provider. */
@Component
public class FulfilmentCommands {
    /** @param by who asks */
    public record Target(OrderRef order, String fulfilmentId, String by) {}

    private final Dockets dockets;
    private final Providers providers;
    private final Clock clock;

    FulfilmentCommands(Dockets dockets, Providers providers, Clock clock) {
        this.dockets = dockets;
        this.providers = providers;
        this.clock = clock;
    }

    /** One that may have arrived moves only once its provider is known not to have it. */
    public void reroute(Target target, String provider) {
        if (providers.find(provider).isEmpty()) {
            throw ApiException.badField(
                    "provider",
                    "must be one of " + String.join(", ", providers.byName().keySet()));
        }
        change(target, (docket, fulfilment) -> {
            Progress progress = fulfilment.progress();
            boolean dropped = progress.cancelled()
                    || (!progress.dropped().isEmpty() && progress.dropped().equals(Line.items(progress.unshipped())));
            if (docket.cancelledBecause != null || fulfilment.isGivenBack()) {
                throw refusal("rerouted", "its lines are no longer wanted, or have already moved");
            } else if (fulfilment.isAccepted() && !dropped) {
                throw refusal("rerouted", fulfilment.provider + " has it");
            } else if (!dropped && provider.equals(fulfilment.provider)) {
                throw refusal("rerouted", "it is already meant for " + provider);
            }
            String reason = "Rerouted to " + provider + " by " + target.by;
            fulfilment.cancel(Cancellation.Cause.REROUTED, reason);
            if (dropped) {
                fulfilment.moveCancellation(Cancellation.State.CONFIRMED);
            }
            progress.unshipped().forEach(line -> docket.reroutes.put(line.piece(), provider));
            docket.remark(EventType.FULFILMENT_REROUTED, reason);
        });
    }

    public void addShipment(Target target, ManualShipment shipment) {
        change(target, (docket, fulfilment) -> {
            if (!fulfilment.isAccepted() || fulfilment.status() == Status.CANCELLED) {
                throw refusal(
                        "given a shipment",
                        "it is " + fulfilment.status().word()
                                + ". To ship it yourself, reroute it to a manual provider");
            }
            FulfilmentView before = FulfilmentView.of(fulfilment);
            fulfilment.learn(Facts.NONE.with(shipment.within(fulfilment.progress(), clock.instant())), clock.instant());
            if (!before.equals(FulfilmentView.of(fulfilment))) {
                docket.remark(EventType.ORDER_UPDATED, "Shipment recorded by " + target.by);
            }
        });
    }

    /** The provider has told staff that it will not ship the rest. Whatever the order still wants can then go again. */
    public void confirmCancellation(Target target) {
        change(target, (docket, fulfilment) -> {
            if (!fulfilment.isAccepted() || fulfilment.status().isFinished()) {
                throw refusal(
                        "marked as cancelled", "it is " + fulfilment.status().word());
            }
            fulfilment.learn(fulfilment.progress().restCancelled(clock.instant()), clock.instant());
            // If the order has not changed, the provider simply will not ship it, and staff must pick another.
            if (fulfilment.discrepancy != null && fulfilment.cancellation() == null) {
                fulfilment.cancel(Cancellation.Cause.CHANGED, "Called back by " + target.by);
            }
            docket.remark(
                    EventType.ORDER_UPDATED, "Cancellation at " + fulfilment.provider + " confirmed by " + target.by);
        });
    }

    public void arrived(Target target, String providerReference) {
        change(target, (docket, fulfilment) -> {
            requireUnknownOutcome(fulfilment);
            fulfilment.learn(Facts.accepted(providerReference), clock.instant());
            docket.remark(EventType.ORDER_UPDATED, "Arrival at " + fulfilment.provider + " confirmed by " + target.by);
        });
    }

    public void sendAgain(Target target) {
        change(target, (docket, fulfilment) -> {
            requireUnknownOutcome(fulfilment);
            fulfilment.startOver();
            docket.remark(EventType.ORDER_UPDATED, fulfilment.provider + " never got it, says " + target.by);
        });
    }

    private static void requireUnknownOutcome(Fulfilment fulfilment) {
        if (!fulfilment.isInDoubt() || fulfilment.failure() == null) {
            throw refusal("settled by hand", "it has not failed with an unknown outcome");
        }
    }

    private void change(Target target, BiConsumer<Docket, Fulfilment> change) {
        dockets.command(
                target.order,
                docket -> change.accept(
                        docket,
                        docket.fulfilment(target.fulfilmentId)
                                .orElseThrow(() -> ApiException.notFound(
                                        "The order has no fulfilment '" + target.fulfilmentId + "'."))));
    }

    private static ApiException refusal(String what, String why) {
        return ApiException.conflict("The fulfilment cannot be " + what + ": " + why + ".");
    }
}
