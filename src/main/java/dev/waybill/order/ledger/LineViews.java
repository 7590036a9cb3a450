package dev.waybill.order.ledger;

import dev.waybill.order.Line;
import dev.waybill.order.LineView;
import dev.waybill.order.Units;
import java.util.List;

/** Shows each of an order's lines with the places of its units. */
public final class LineViews {
    private LineViews() {}

    public static List<LineView> of(OrderState order) {
        Balance balance = order.balance();
        return order.ledger().lines().stream()
                .map(line -> {
                    Line current = line.current();
                    Units units = unitsOf(order, line, balance.of(line));
                    return new LineView(
                            current.id(),
                            current.sku(),
                            current.name(),
                            units.total(),
                            current.unitPrice(),
                            current.properties(),
                            units);
                })
                .filter(line -> line.quantity() > 0)
                .toList();
    }

    /** The store's lines, each with as many units as nobody is going to ship. */
    public static List<Line> unplaced(OrderState order) {
        Balance balance = order.balance();
        return order.ledger().lines().stream()
                .filter(OrderLine::isFromStore)
                .map(line -> line.stated()
                        .withQuantity(
                                Math.min(line.refundable(), balance.of(line).unplaced())))
                .filter(line -> line.quantity() > 0)
                .toList();
    }

    private static Units unitsOf(OrderState order, OrderLine line, Balance.LineCount count) {
        boolean live = order.cancelledBecause() == null;
        int digital = live && !line.isPhysical() ? Math.max(0, line.wanted() - count.surplus()) : 0;
        // Units that the store has added count as waiting while hooks have yet to see them.
        int unscreened = live ? Math.max(0, line.unscreened() - count.surplus()) : 0;
        int waiting = count.waiting() + unscreened + (order.isReadyToRoute() ? 0 : digital);
        // Until a recall is confirmed, a unit that the store has given to someone else is still at the provider.
        int elsewhere = Math.max(0, line.elsewhere - count.surplus()) + (order.isReadyToRoute() ? digital : 0);
        int fromShipped = Math.min(count.shipped(), Math.max(line.returned - line.returnedElsewhere, count.cameBack()));
        int fromElsewhere = Math.min(elsewhere, Math.max(0, line.returned - fromShipped));
        int accounted = waiting + count.unplaced() + count.atProvider() + count.shipped() + elsewhere;
        return new Units(
                waiting,
                count.unplaced(),
                count.atProvider(),
                count.shipped() - fromShipped,
                elsewhere - fromElsewhere,
                Math.max(0, Math.max(line.mostOrdered(), line.wanted()) - accounted),
                fromShipped + fromElsewhere);
    }
}
