package dev.waybill.order.planning;

import dev.waybill.order.ledger.Balance;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Portion;
import dev.waybill.order.ledger.ProviderReports;
import dev.waybill.order.ledger.Shortfall;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import dev.waybill.text.Text;
import java.util.List;
import java.util.Map;

/** Whoever dropped units at a provider had a reason, so Waybill tells staff and does not send them again by itself. */
final class Shortfalls {
    private Shortfalls() {}

    static void note(OrderState order, Balance balance) {
        Map<String, List<Portion>> shortfalls = balance.shortfalls();
        for (Fulfilment fulfilment : order.fulfilments()) {
            List<Portion> portions = shortfalls.getOrDefault(fulfilment.id, List.of());
            long pieces = portions.stream().mapToLong(Portion::quantity).sum();
            if (pieces == 0) {
                fulfilment.shortfall = null;
            } else if (fulfilment.shortfall == null || fulfilment.shortfall.pieces() != pieces) {
                String units = Item.describe(order.ledger().items(portions));
                fulfilment.shortfall =
                        new Shortfall(Text.digest("dropped " + units), explain(order, fulfilment, units), pieces);
            }
        }
    }

    private static String explain(OrderState order, Fulfilment fulfilment, String units) {
        ProviderReports reports = fulfilment.reports();
        return "%s %s %s, which the order still wants%s.%s%s Reroute or refund it."
                .formatted(
                        fulfilment.provider,
                        reports.facts().verdict() == Facts.Verdict.COMPLETE
                                ? "has finished without shipping"
                                : "cancelled",
                        units,
                        reports.dropReason() == null ? "" : " (" + reports.dropReason() + ")",
                        fulfilment.units().hasPartOfAKitLeft() ? " Some pieces of it have left in another box." : "",
                        order.ledger().unclearRefunds().isEmpty()
                                ? ""
                                : " Answer the question about the earlier refund first.");
    }
}
