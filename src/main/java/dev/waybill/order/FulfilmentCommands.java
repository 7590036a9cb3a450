package dev.waybill.order;

import dev.waybill.api.ApiException;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.planning.FulfilmentDecisions;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.Providers;
import java.time.Clock;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** What staff can do about one fulfilment. An impossible command is a 409. */
@Component
public class FulfilmentCommands {
    /** @param by who asks */
    public record Target(OrderRef order, String fulfilmentId, String by) {}

    private final OrderRepository orders;
    private final Providers providers;
    private final Clock clock;

    FulfilmentCommands(OrderRepository orders, Providers providers, Clock clock) {
        this.orders = orders;
        this.providers = providers;
        this.clock = clock;
    }

    public void reroute(Target target, String provider) {
        if (providers.find(provider).isEmpty()) {
            throw ApiException.badField(
                    "provider",
                    "must be one of " + String.join(", ", providers.byName().keySet()));
        }
        decide(target, decisions -> decisions.reroute(provider));
    }

    public void addShipment(Target target, ManualShipment shipment) {
        decide(target, decisions -> decisions.addShipment(shipment));
    }

    public void confirmCancellation(Target target) {
        decide(target, FulfilmentDecisions::confirmCancellation);
    }

    public void arrived(Target target, String providerReference) {
        decide(target, decisions -> decisions.arrived(providerReference));
    }

    public void sendAgain(Target target) {
        decide(target, FulfilmentDecisions::sendAgain);
    }

    private void decide(Target target, Consumer<FulfilmentDecisions> decision) {
        orders.command(target.order, order -> {
            Fulfilment fulfilment = order.fulfilment(target.fulfilmentId)
                    .orElseThrow(
                            () -> ApiException.notFound("The order has no fulfilment '" + target.fulfilmentId + "'."));
            decision.accept(new FulfilmentDecisions(order, fulfilment, target.by, clock.instant()));
        });
    }
}
