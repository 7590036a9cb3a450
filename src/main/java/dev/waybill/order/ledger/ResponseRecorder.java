package dev.waybill.order.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.event.EventType;
import dev.waybill.order.Advice;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Applies a provider's answers to an order. What it rejects is dropped there, which the planner puts to staff. */
final class ResponseRecorder {
    private final OrderState order;
    private final List<Fulfilment> theirs;
    private Instant now;

    /** By SKU: the units that this file has rejected so far. */
    private final Map<String, Long> rejectedSoFar = new HashMap<>();

    ResponseRecorder(OrderState order, List<Fulfilment> theirs, Instant now) {
        this.order = order;
        this.theirs = theirs;
        this.now = now;
    }

    Advice.Outcome add(Advice.Response row) {
        String sku = row.sku();
        List<Fulfilment> open = those(sku, FulfilmentUnits.Count::held);
        boolean rejected = row.answer() == Advice.Answer.REJECTED;
        if (open.isEmpty()) {
            return rejected && those(sku, FulfilmentUnits.Count::dropped).isEmpty()
                    ? Advice.Outcome.refused("It is rejected, but has already shipped")
                    : Advice.Outcome.KNOWN;
        } else if (rejected && open.size() > 1) {
            return Advice.Outcome.refused(
                    "The order was sent in " + open.size() + " parts. Give the reference of the one that is rejected");
        } else if (rejected && theirs.stream().anyMatch(ResponseRecorder::wasCalledBack)) {
            return Advice.Outcome.refused(
                    "An earlier file of this order was called back, and the row may only confirm that. If the later one is rejected, confirm its cancellation or give its reference");
        }
        // A later row outranks an earlier one.
        now = now.plusMillis(1);
        String reason = row.reason().isEmpty() ? "" : ": " + row.reason();
        if (rejected) {
            Fulfilment fulfilment = open.get(0);
            Facts rejection = fulfilment.units().restCancelled(now);
            if (sku != null) {
                long total = rejectedSoFar.merge(
                        PiecePool.key(sku), (long) requireNonNullElse(row.quantity(), Integer.MAX_VALUE), Long::sum);
                Optional<String> doubt = doubtAbout(fulfilment.units(), sku, total);
                if (doubt.isPresent()) {
                    return Advice.Outcome.refused(doubt.get());
                }
                rejection = rejection(fulfilment.units(), sku, total);
            }
            fulfilment.reports().noteDropReason(Text.oneLine(row.reason(), 300));
            fulfilment.learn(rejection, now);
        } else {
            String problem = row.answer() == Advice.Answer.DELAYED ? "Delayed" + reason : "";
            open.forEach(fulfilment -> fulfilment.learn(
                    Facts.NONE.with(
                            FulfilmentUnits.placeholder(fulfilment.contents().lines())
                                    .withProblem(problem, now)),
                    now));
        }
        String what = sku == null ? "the order" : row.quantity() == null ? sku : row.quantity() + " x " + sku;
        order.remark(
                EventType.SUPPLIER_RESPONDED,
                open.get(0).provider + " has " + row.answer().name().toLowerCase(Locale.ROOT) + " " + what + reason);
        return Advice.Outcome.NEW;
    }

    private static boolean wasCalledBack(Fulfilment fulfilment) {
        Recall recall = fulfilment.state().recall();
        return recall != null && recall.state() == Recall.State.CONFIRMED && recall.cause() != Recall.Cause.REROUTED;
    }

    private List<Fulfilment> those(@Nullable String sku, ToIntFunction<FulfilmentUnits.Count> pieces) {
        return theirs.stream()
                .filter(fulfilment -> fulfilment.units().items(pieces).stream()
                        .anyMatch(item -> sku == null || item.sku().equalsIgnoreCase(sku)))
                .toList();
    }

    /** @param total all that this file has rejected of the SKU, which takes the place of what earlier files did */
    private static Optional<String> doubtAbout(FulfilmentUnits units, String sku, long total) {
        long earlier = Item.units(units.items(FulfilmentUnits.Count::dropped), sku);
        long variants = units.counts().stream()
                .filter(count -> count.held() > 0 && count.sent().sku().equalsIgnoreCase(sku))
                .map(count -> count.sent().properties())
                .distinct()
                .count();
        if (total < earlier) {
            return Optional.of(earlier + " x " + sku + " were rejected before. Give the total that is now rejected");
        }
        return variants > 1 && total < Item.units(units.unshipped(), sku)
                ? Optional.of("The order has several lines of " + sku
                        + " with different properties, and the row does not say which is rejected")
                : Optional.empty();
    }

    private Facts rejection(FulfilmentUnits units, String sku, long total) {
        List<Item> items = new PiecePool(units.unshipped()).takeItems(List.of(new Item(null, sku, (int)
                Math.min(total, Integer.MAX_VALUE))));
        return Facts.NONE.with(Shipment.seen(
                "rejected-" + Text.digest(PiecePool.key(sku)), now, ShipmentStatus.CANCELLED, null, items));
    }
}
