package dev.waybill.order.planning;

import static java.util.Objects.requireNonNull;

import dev.waybill.event.EventType;
import dev.waybill.order.InPlaceChange;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.InPlaceChanges;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.shipment.Shipment;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** What one attempt at a change in place does to its order, before the provider is asked and after. */
public final class InPlaceAttempt {
    private final OrderState order;
    private final Fulfilment fulfilment;
    private final InPlaceChanges changes;

    public InPlaceAttempt(OrderState order, String fulfilmentId) {
        this.order = order;
        fulfilment = order.fulfilment(fulfilmentId).orElseThrow();
        changes = fulfilment.changes();
    }

    /** To be committed before the provider is asked, so that a crash or a lost reply leaves the doubt on record. */
    public InPlaceChange begin() {
        InPlaceChange.Kind kind = requireNonNull(changes.next);
        List<Shipment> prepared = fulfilment.units().beingPrepared();
        List<String> parcels = prepared.stream().map(Shipment::id).toList();
        switch (kind) {
            case HOLD -> changes.hold().beginPlacing(prepared);
            case ADDRESS -> changes.address().begin();
            case RELEASE -> parcels = changes.hold().beginRelease(parcels);
        }
        return new InPlaceChange(kind, parcels, order.details());
    }

    public void confirm(InPlaceChange change, Instant now) {
        Set<String> parcels = Set.copyOf(change.parcels());
        switch (change.kind()) {
            case HOLD -> {
                if (fulfilment.heldBecause().isEmpty()) {
                    remark("has put it on hold");
                }
                changes.hold().confirm(parcels, now);
            }
            case ADDRESS -> {
                fulfilment.readdress(change.order().shipTo(), parcels);
                remark("has the new address" + (fulfilment.units().anyLeft() ? " for what has not left" : ""));
            }
            case RELEASE -> {
                changes.hold().confirmRelease(now);
                remark("has ended Waybill's hold");
            }
        }
        changes.endRound();
        fulfilment.reports().readAgain(now);
    }

    /**
     * Planning then recalls the fulfilment, or tells staff. Not for a release, which nothing can stand in for.
     *
     * @param changedNothing the attempt that was last begun is known to have had no effect
     */
    public void refuse(InPlaceChange.Kind kind, String why, boolean changedNothing) {
        if (kind == InPlaceChange.Kind.HOLD) {
            changes.hold().refuse(changedNothing);
            remark("did not put it on hold: " + why);
        } else {
            changes.address().refuse(changedNothing);
            remark("did not take the new address: " + why);
        }
        changes.endRound();
    }

    /** Staff have released it at the provider, or say that it need not be. */
    public void leaveReleaseToStaff(Instant now) {
        changes.hold().confirmRelease(now);
        changes.endRound();
    }

    private void remark(String what) {
        order.remark(EventType.ORDER_UPDATED, fulfilment.provider + " " + what);
    }
}
