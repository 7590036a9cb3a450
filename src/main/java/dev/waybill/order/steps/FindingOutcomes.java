package dev.waybill.order.steps;

import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.OrderRef;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Closes an order's findings as soon as it moves on, so that staff need not wait for the next audit. */
@Component
class FindingOutcomes {

    private static final Set<EventType> MOVES = Set.of(
            EventType.ORDER_CANCELLED,
            EventType.ORDER_RELEASED,
            EventType.ORDER_STATUS_CHANGED,
            EventType.ORDER_UNITS_CANCELLED,
            EventType.FULFILMENT_CANCELLED,
            EventType.FULFILMENT_CANCEL_REFUSED,
            EventType.FULFILMENT_EXCEPTION,
            EventType.FULFILMENT_EXCEPTION_CLEARED,
            EventType.FULFILMENT_REROUTED,
            EventType.SHIPMENT_SHIPPED);

    private final OrderRepository orders;
    private final TimeLimits limits;
    private final LookUps lookUps;
    private final Findings findings;

    FindingOutcomes(OrderRepository orders, TimeLimits limits, LookUps lookUps, Findings findings) {
        this.orders = orders;
        this.limits = limits;
        this.lookUps = lookUps;
        this.findings = findings;
    }

    @EventListener
    void on(Event event) {
        OrderRef ref = event.order();
        List<Finding> found = ref != null && MOVES.contains(event.type()) ? findings.of(ref) : List.of();
        if (ref != null && !found.isEmpty()) {
            OrderState order = orders.get(ref);
            found.stream().filter(finding -> isOver(finding, order)).forEach(findings::clear);
            order.fulfilments().stream()
                    .filter(fulfilment -> fulfilment.isAccepted() && !fulfilment.holdsUnits())
                    .forEach(fulfilment -> lookUps.withdraw(ref, fulfilment));
        }
    }

    private boolean isOver(Finding finding, OrderState order) {
        Optional<Fulfilment> holding = order.fulfilment(finding.subject()).filter(Fulfilment::holdsUnits);
        return switch (finding.kind()) {
            case MISSING_AT_PROVIDER, UNREADABLE_AT_PROVIDER -> holding.isEmpty();
            case STALLED ->
                holding.filter(fulfilment -> !fulfilment.isMissing())
                        .flatMap(fulfilment -> limits.stalled(order, fulfilment))
                        .isEmpty();
            case HELD -> !limits.waitsForAPerson(order);
            case STRANDED, MISSING_IN_STORE -> order.status().isFinished();
            case LIVE_AT_PROVIDER ->
                order.fulfilment(finding.subject())
                        .filter(fulfilment -> !fulfilment.reports().isCancelled()
                                || (fulfilment.units().anyLeft() && fulfilment.discrepancy != null))
                        .isPresent();
            case UNPAID -> order.cancelledBecause() != null;
            case UNRECORDED_PARCEL, SHIPPED_TWICE, STOPPED_ROUTE -> false;
        };
    }
}
