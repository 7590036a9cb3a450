package dev.waybill.order.persistence;

import dev.waybill.order.Line;
import dev.waybill.order.Part;
import dev.waybill.order.ledger.Allocation;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentUnits;
import dev.waybill.order.ledger.Ledger;
import dev.waybill.order.ledger.LinePart;
import dev.waybill.order.ledger.OrderLine;
import dev.waybill.order.ledger.Portion;
import dev.waybill.order.ledger.Recall;
import dev.waybill.order.ledger.Refunds;
import dev.waybill.shipment.Item;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The first release counted units by SKU. This gives each of those units a line, and keeps every SKU's totals. */
final class FirstFormatCounts {
    private final FirstFormat old;
    private final Ledger ledger;

    /** The pieces that nothing accounts for yet. */
    private final Map<LinePart, Integer> unclaimed = new HashMap<>();

    FirstFormatCounts(FirstFormat old, Ledger ledger) {
        this.old = old;
        this.ledger = ledger;
        for (OrderLine line : ledger.lines()) {
            line.parts().forEach(part -> unclaimed.put(new LinePart(line.key, part), part.unitsIn(line.wanted())));
        }
    }

    static List<Part> partsOf(FirstFormat old, String sku) {
        return old.recipes().bySku().getOrDefault(sku.toUpperCase(Locale.ROOT), List.of(Part.WHOLE));
    }

    void count() {
        // What has left has first call on its line, and what is yet to be sent has the last.
        old.fulfilments().stream()
                .sorted(Comparator.<FirstFormat.Sent, Boolean>comparing(
                                sent -> !fulfilmentOf(sent).units().anyLeft())
                        .thenComparing(sent -> !fulfilmentOf(sent).isOut()))
                .forEachOrdered(this::allocate);
        ledger.waive(claimAll(old.waived()), null);
        ledger.setUnroutable(claimAll(old.unroutable()));
        old.refunds().forEach(refund -> refund.items().forEach(this::refund));
    }

    private Fulfilment fulfilmentOf(FirstFormat.Sent sent) {
        return ledger.fulfilments().get(old.fulfilments().indexOf(sent));
    }

    private void allocate(FirstFormat.Sent sent) {
        Fulfilment fulfilment = fulfilmentOf(sent);
        boolean givenBack = sent.cancellationIs(Recall.State.CONFIRMED);
        List<Allocation> shares = new ArrayList<>();
        for (FulfilmentUnits.Count count : fulfilment.units().counts()) {
            Line line = count.sent();
            List<LinePart> fitting =
                    fitting(line.id(), line.source().part().of(line.source().sku()), line);
            Map<Integer, Integer> byLine = new LinkedHashMap<>();
            claim(fitting, givenBack ? count.shipped() : count.shipped() + count.held())
                    .forEach(portion -> byLine.put(portion.line(), portion.quantity()));
            if (!givenBack) {
                claim(fitting, count.dropped())
                        .forEach(portion -> byLine.merge(portion.line(), portion.quantity(), Integer::sum));
            }
            int rest = line.quantity() - byLine.values().stream().reduce(0, Integer::sum);
            if (rest > 0) {
                byLine.merge(
                        fitting.isEmpty()
                                ? removedLine(line).key
                                : fitting.get(0).line(),
                        rest,
                        Integer::sum);
            }
            byLine.forEach((key, pieces) -> shares.add(new Allocation(
                    key, count.allocation().position(), pieces, ledger.line(key).propertiesDigest(), 0)));
        }
        fulfilment.allocate(shares);
        if (givenBack) {
            fulfilment.freeDropped();
        } else if (sent.closed() && !fulfilment.isAccepted()) {
            ledger.waive(fulfilment.portions(), fulfilment.id);
        }
    }

    /** The parts that go by this name. One that was sent with its line's properties fits best, then one with its id. */
    private List<LinePart> fitting(@Nullable String id, String name, @Nullable Line sent) {
        Function<LinePart, Line> piece = part -> ledger.line(part.line()).piece(part.part(), 1);
        return ledger.lines().stream()
                .flatMap(line -> line.parts().stream().map(part -> new LinePart(line.key, part)))
                .filter(part -> piece.apply(part).sku().equalsIgnoreCase(name))
                .sorted(Comparator.<LinePart, Boolean>comparing(part -> sent != null
                                && !sent.properties()
                                        .entrySet()
                                        .containsAll(
                                                piece.apply(part).properties().entrySet()))
                        .thenComparing(part -> !piece.apply(part).id().equals(id)))
                .toList();
    }

    private List<Portion> claimAll(List<Item> items) {
        return items.stream()
                .flatMap(item -> claim(fitting(item.id(), item.sku(), null), item.quantity()).stream())
                .toList();
    }

    private List<Portion> claim(List<LinePart> parts, int pieces) {
        List<Portion> claimed = new ArrayList<>();
        int left = pieces;
        for (LinePart part : parts) {
            int taken = Math.min(left, unclaimed.getOrDefault(part, 0));
            if (taken > 0) {
                unclaimed.merge(part, -taken, Integer::sum);
                claimed.add(new Portion(part.line(), part.part(), taken));
                left -= taken;
            }
        }
        return claimed;
    }

    /** A line that was sent, and that the store has since taken off the order. */
    private OrderLine removedLine(Line sent) {
        Line.Origin origin = sent.source();
        Line whole = sent.withId(origin.lineId()).withSku(origin.sku()).withoutOrigin();
        OrderLine line =
                ledger.addRemovedLine(whole.withQuantity((int) origin.part().unitsTouchedBy(sent.quantity())));
        List<Part> parts = partsOf(old, origin.sku());
        line.shipAs(parts.contains(origin.part()) ? parts : List.of(origin.part()));
        return line;
    }

    /** A refund fell on whichever units of its SKU nothing else claimed. Only beyond those is it a return. */
    private void refund(Item item) {
        List<OrderLine> lines = ledger.lines().stream()
                .filter(line -> line.current().sku().equalsIgnoreCase(item.sku()))
                .sorted(Comparator.comparing(line -> !line.current().id().equals(item.id())))
                .toList();
        int left = item.quantity();
        for (OrderLine line : lines) {
            int units = line.parts().stream()
                    .mapToInt(part -> unclaimed.getOrDefault(new LinePart(line.key, part), 0) / part.each())
                    .reduce(left, Math::min);
            line.parts().forEach(part -> claim(List.of(new LinePart(line.key, part)), part.unitsIn(units)));
            line.addRefunded(units);
            left -= units;
        }
        if (left > 0 && !lines.isEmpty()) {
            new Refunds(ledger).recordPastRefund(lines, left);
        }
    }
}
