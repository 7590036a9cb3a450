package dev.waybill.order.ledger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Pieces that staff have waived, and that their provider ships or prepares all the same. Their waivers end, because each
 * would otherwise fall on another unit of its line.
 */
public final class WaivedUnitsSent {
    private WaivedUnitsSent() {}

    /** Staff may have refunded or replaced the units elsewhere, so the ledger keeps them until staff have seen them. */
    public static void endWaiversAndTellStaff(Ledger ledger) {
        ledger.waivedButSent().addAll(endWaivers(ledger));
    }

    /** Returns the pieces whose waivers ended. */
    static List<Portion> endWaivers(Ledger ledger) {
        List<Portion> sent = new ArrayList<>();
        for (Fulfilment fulfilment : ledger.waivers().isEmpty() ? List.<Fulfilment>of() : ledger.out()) {
            Map<LinePart, Integer> unsent = new HashMap<>();
            boolean askedBack = fulfilment.recallIs(Recall.State.REQUESTED);
            fulfilment
                    .units()
                    .counts()
                    .forEach(count -> unsent.merge(
                            count.linePart(), count.dropped() + (askedBack ? count.held() : 0), Integer::sum));
            ledger.reduceWaivers(waiver -> {
                if (!fulfilment.id.equals(waiver.fulfilmentId())) {
                    return 0;
                }
                Portion waived = waiver.pieces();
                int kept = Math.min(waived.quantity(), unsent.getOrDefault(waived.linePart(), 0));
                unsent.merge(waived.linePart(), -kept, Integer::sum);
                if (kept < waived.quantity()) {
                    sent.add(waived.withQuantity(waived.quantity() - kept));
                }
                return waived.quantity() - kept;
            });
        }
        return sent;
    }
}
