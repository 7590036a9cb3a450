package dev.waybill.order.planning;

import dev.waybill.event.EventType;
import dev.waybill.order.ManualShipment;
import dev.waybill.order.ledger.EditReview;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.Ledger;
import dev.waybill.order.ledger.LinePart;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Portion;
import dev.waybill.order.ledger.Recall;
import dev.waybill.order.ledger.Refunds;
import dev.waybill.order.ledger.Shortfall;
import dev.waybill.order.ledger.StaffParcels;
import dev.waybill.outbox.Work;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What it means for an order that staff have replayed or resolved one of its dead letters. */
public final class DeadLetterDecisions {

    private final OrderState order;
    private final Ledger ledger;
    private final String by;
    private final Instant now;

    public DeadLetterDecisions(OrderState order, String by, Instant now) {
        this.order = order;
        this.by = by;
        this.now = now;
        ledger = order.ledger();
    }

    /** Staff want the units to ship. */
    public void replayed(Work work) {
        switch (work.task()) {
            case RequiredWork.SUBMIT -> order.fulfilment(work.subject()).ifPresent(fulfilment -> fulfilment.fail(null));
            case RequiredWork.DISCREPANCY ->
                order.fulfilment(work.subject())
                        .ifPresent(fulfilment -> fulfilment.reports().readAgain(now));
            case RequiredWork.SWAP -> EditReview.endSwaps(ledger);
            case RequiredWork.UNCLEAR_REFUND -> new Refunds(ledger).answer(line -> true, true);
            case RequiredWork.WAIVED_BUT_SENT -> ledger.waivedButSent().clear();
            default -> {
                // The work itself runs again.
            }
        }
    }

    /** @param shipped staff say that the units have shipped; otherwise, that they need not */
    public void resolved(Work work, boolean shipped) {
        switch (work.task()) {
            case RequiredWork.SUBMIT ->
                order.fulfilment(work.subject()).ifPresent(fulfilment -> closeUnaccepted(fulfilment, shipped));
            case RequiredWork.CANCEL, RequiredWork.DISCREPANCY ->
                order.fulfilment(work.subject()).ifPresent(fulfilment -> settle(fulfilment, work, shipped));
            case RequiredWork.MISSING ->
                order.fulfilment(work.subject())
                        .filter(Fulfilment::holdsUnits)
                        .ifPresent(fulfilment -> settleMissing(fulfilment, work, shipped));
            case RequiredWork.ROUTE -> dispose(ledger.unroutable(), null, shipped);
            case RequiredWork.SWAP -> {
                dispose(Questions.swappedIn(order), null, shipped);
                EditReview.endSwaps(ledger);
            }
            case RequiredWork.UNCLEAR_REFUND -> new Refunds(ledger).answer(line -> true, shipped);
            case RequiredWork.WAIVED_BUT_SENT -> ledger.waivedButSent().clear();
            default -> throw new IllegalArgumentException(work.task() + " is not about units");
        }
    }

    /** Of one that was in doubt, some pieces may no longer be wanted, or be on their way in another. */
    private void closeUnaccepted(Fulfilment fulfilment, boolean shipped) {
        Map<LinePart, Integer> before = toRoute();
        boolean wasUnsent = fulfilment.isUnsent();
        fulfilment.close("Closed by " + by);
        Map<LinePart, Integer> after = toRoute();
        List<Portion> freed = after.entrySet().stream()
                .map(part -> new Portion(
                        part.getKey().line(),
                        part.getKey().part(),
                        part.getValue() - before.getOrDefault(part.getKey(), 0)))
                .filter(portion -> portion.quantity() > 0)
                .toList();
        dispose(wasUnsent ? fulfilment.portions() : freed, fulfilment, shipped);
    }

    private Map<LinePart, Integer> toRoute() {
        Map<LinePart, Integer> pieces = new LinkedHashMap<>();
        order.balance().toRoute().forEach(portion -> pieces.put(portion.linePart(), portion.quantity()));
        return pieces;
    }

    private void settle(Fulfilment fulfilment, Work work, boolean shipped) {
        Shortfall shortfall = fulfilment.shortfall;
        if (shortfall != null && work.key().equals(RequiredWork.discrepancyKey(fulfilment.id, shortfall.key()))) {
            disposeOfDropped(fulfilment, shipped);
            return;
        }
        if (fulfilment.discrepancy != null && fulfilment.changes().hold().mayStand()) {
            fulfilment.changes().settled = fulfilment.discrepancy.key();
        }
        if (fulfilment.state().recall() != null && !fulfilment.recallIs(Recall.State.CONFIRMED)) {
            fulfilment.moveRecall(Recall.State.LEFT_TO_STAFF);
        }
        if (shipped && fulfilment.units().held() > 0) {
            new StaffParcels(ledger, now)
                    .add(
                            fulfilment,
                            new ManualShipment(new Tracking(null, null, null), ShipmentStatus.PRE_TRANSIT, List.of()));
        }
    }

    private void settleMissing(Fulfilment fulfilment, Work work, boolean shipped) {
        if (shipped) {
            settle(fulfilment, work, true);
        } else {
            fulfilment.giveUp(now);
            disposeOfDropped(fulfilment, false);
        }
    }

    private void disposeOfDropped(Fulfilment fulfilment, boolean shipped) {
        List<Portion> dropped = order.balance().shortfalls().getOrDefault(fulfilment.id, List.of());
        fulfilment.freeDropped();
        fulfilment.shortfall = null;
        dispose(dropped, fulfilment, shipped);
    }

    private void dispose(List<Portion> portions, @Nullable Fulfilment from, boolean shipped) {
        if (shipped) {
            new StaffParcels(ledger, now).shipByHand(portions, order.details());
        } else if (!portions.isEmpty()) {
            ledger.waive(portions, from == null ? null : from.id);
            order.remark(EventType.ORDER_UNITS_CANCELLED, "Cancelled by " + by, ledger.items(portions));
        }
    }
}
