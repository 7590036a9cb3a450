package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.event.EventType;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/** Applies a provider's answers to an order. A rejection becomes a cancellation there, which the planner puts to staff. */
final class Responses {
    private final Docket docket;
    private final List<Fulfilment> theirs;
    private Instant now;

    Responses(Docket docket, List<Fulfilment> theirs, Instant now) {
        this.docket = docket;
        this.theirs = theirs;
        this.now = now;
    }

    Advice.Outcome add(Advice.Response row) {
        String sku = row.sku();
        List<Fulfilment> open = theirs.stream()
                .filter(fulfilment -> !fulfilment.status().isFinished())
                .filter(fulfilment -> sku == null
                        || Item.units(Line.items(fulfilment.progress().unshipped()), sku) > 0)
                .toList();
        boolean rejected = row.answer() == Advice.Answer.REJECTED;
        if (open.isEmpty()) {
            return rejected && theirs.stream().noneMatch(fulfilment -> fulfilment.status() == Status.CANCELLED)
                    ? Advice.Outcome.refused("It is rejected, but has already shipped")
                    : Advice.Outcome.KNOWN;
        } else if (rejected && open.size() > 1) {
            return Advice.Outcome.refused(
                    "The order was sent in " + open.size() + " parts. Give the reference of the one that is rejected");
        }
        // A later row outranks an earlier one.
        now = now.plusMillis(1);
        String what = sku == null ? "the order" : row.quantity() == null ? sku : row.quantity() + " x " + sku;
        String reason = row.reason().isEmpty() ? "" : ": " + row.reason();
        for (Fulfilment fulfilment : open) {
            fulfilment.learn(
                    rejected
                            ? rejection(fulfilment, row)
                            : Facts.NONE.with(Progress.placeholder(
                                            fulfilment.contents().lines())
                                    .withProblem(row.answer() == Advice.Answer.DELAYED ? "Delayed" + reason : "", now)),
                    now);
        }
        docket.remark(
                EventType.SUPPLIER_RESPONDED,
                open.get(0).provider + " has " + row.answer().name().toLowerCase(Locale.ROOT) + " " + what + reason);
        return Advice.Outcome.NEW;
    }

    private Facts rejection(Fulfilment fulfilment, Advice.Response row) {
        String sku = row.sku();
        if (sku == null) {
            return fulfilment.progress().restCancelled(now);
        }
        List<Item> items = new Tally(fulfilment.progress().unshipped())
                .take(List.of(new Item(null, sku, requireNonNullElse(row.quantity(), Integer.MAX_VALUE))))
                .taken();
        return Facts.NONE.with(Shipment.seen(
                "rejected-" + Text.digest(sku.toUpperCase(Locale.ROOT)), now, ShipmentStatus.CANCELLED, null, items));
    }
}
