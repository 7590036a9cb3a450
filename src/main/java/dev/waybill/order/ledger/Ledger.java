package dev.waybill.order.ledger;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.Line;
import dev.waybill.order.Part;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An order's lines, the fulfilments that carry their units, and what people have decided about the rest. */
@Stored
public final class Ledger {
    /**
     * Pieces that staff have said need not ship.
     *
     * @param fulfilmentId the one that was to ship them, if any was
     */
    public record Waiver(Portion pieces, @Nullable String fulfilmentId) {}

    /** A refund that could be for units of these lines that have shipped, or for ones that have not. */
    public record UnclearRefund(List<Integer> lines, int quantity) {}

    /** The store's current lines come first, in its order. A line is never deleted. */
    private List<OrderLine> lines = new ArrayList<>();

    private List<Fulfilment> fulfilments = new ArrayList<>();
    private List<Waiver> waivers = new ArrayList<>();
    private List<Portion> waivedButSent = new ArrayList<>();
    private List<UnclearRefund> unclearRefunds = new ArrayList<>();
    private List<Portion> unroutable = List.of();

    @Nullable
    String cancelledBecause;

    /** Why the store cancelled it, when all had shipped but some parcel had only its label. */
    @Nullable
    String cancelledUnderLabel;

    private final transient Map<Integer, OrderLine> byKey = new HashMap<>();

    public List<OrderLine> lines() {
        return lines;
    }

    public OrderLine line(int key) {
        if (byKey.size() != lines.size()) {
            lines.forEach(line -> byKey.put(line.key, line));
        }
        return requireNonNull(byKey.get(key));
    }

    /** It starts with nothing ordered and nothing wanted. */
    public OrderLine addLine(Line line) {
        OrderLine added = new OrderLine(lines.size() + 1, line.withQuantity(0));
        added.markNew();
        lines.add(added);
        return added;
    }

    /** A line that was ordered once and no longer is. */
    public OrderLine addRemovedLine(Line line) {
        List<OrderLine> others = List.copyOf(lines);
        OrderLine added = addLine(line);
        added.restate(line);
        added.remove();
        putFirst(others);
        return added;
    }

    /** Puts these first. One of the others gives up its id if the store now uses that for another line. */
    void putFirst(List<OrderLine> listed) {
        Set<OrderLine> all = new LinkedHashSet<>(listed);
        Set<String> ids = listed.stream().map(line -> line.stated().id()).collect(Collectors.toSet());
        for (OrderLine other : lines) {
            if (all.add(other)
                    && other.isFromStore()
                    && ids.contains(other.stated().id())) {
                other.restate(other.stated().withId("removed-" + other.key));
            }
        }
        lines = new ArrayList<>(all);
    }

    /** The store's lines as hooks and stores' connectors see them. */
    List<Line> placedLines() {
        return lines.stream()
                .filter(OrderLine::isFromStore)
                .map(OrderLine::placed)
                .filter(line -> line.quantity() > 0)
                .toList();
    }

    /** The units of a line that must be with a provider or on their way, unless staff waive them. */
    public int toShip(OrderLine line) {
        return cancelledBecause != null || !line.isPhysical() ? 0 : line.wanted();
    }

    public Line piece(Portion portion) {
        return line(portion.line()).piece(portion.part(), portion.quantity());
    }

    /** For a fulfilment whose lines are these portions, in this order. */
    public List<Allocation> allocationsOf(List<Portion> portions) {
        return IntStream.range(0, portions.size())
                .mapToObj(at -> {
                    OrderLine line = line(portions.get(at).line());
                    return new Allocation(line.key, at, portions.get(at).quantity(), line.propertiesDigest(), 0);
                })
                .toList();
    }

    /** In the store's SKUs. */
    public List<Item> items(List<Portion> portions) {
        return Line.items(portions.stream().map(this::piece).toList());
    }

    public List<Fulfilment> fulfilments() {
        return fulfilments;
    }

    public List<Fulfilment> unsent() {
        return fulfilments.stream().filter(Fulfilment::isUnsent).toList();
    }

    public List<Fulfilment> out() {
        return fulfilments.stream().filter(Fulfilment::isOut).toList();
    }

    boolean hasVoidableLabel() {
        return out().stream()
                .flatMap(fulfilment -> fulfilment.units().parcels().stream())
                .anyMatch(Shipment::isOnlyLabelled);
    }

    public void numberDepartures() {
        int last = fulfilments.stream()
                .mapToInt(fulfilment -> fulfilment.reports().lastDeparture())
                .reduce(0, Math::max);
        for (Fulfilment fulfilment : fulfilments) {
            last = fulfilment.numberDepartures(last);
        }
    }

    public void waive(List<Portion> portions, @Nullable String fulfilmentId) {
        portions.forEach(portion -> waivers.add(new Waiver(portion, fulfilmentId)));
    }

    /** Staff have changed their minds about a fulfilment's pieces. Returns those that were waived. */
    public List<Portion> unwaive(String fulfilmentId) {
        Predicate<Waiver> its = waiver -> fulfilmentId.equals(waiver.fulfilmentId);
        List<Portion> pieces = waivers.stream().filter(its).map(Waiver::pieces).toList();
        waivers.removeIf(its);
        return pieces;
    }

    /**
     * Staff waive a unit, and then the store refunds or removes it. That is one unit, not two, so the waiver ends.
     *
     * @return how many of the units were waived ones
     */
    int endWaiversFor(OrderLine line, int units) {
        int waived = 0;
        for (Part part : line.parts()) {
            int[] left = {part.unitsIn(units)};
            reduceWaivers(waiver -> {
                boolean its = waiver.pieces.linePart().equals(new LinePart(line.key, part));
                int pieces = its ? Math.min(left[0], waiver.pieces.quantity()) : 0;
                left[0] -= pieces;
                return pieces;
            });
            waived = Math.max(waived, units - left[0] / part.each());
        }
        line.waiversEnded += waived;
        return waived;
    }

    /** @param excess how many of a waiver's pieces no longer count */
    void reduceWaivers(ToIntFunction<Waiver> excess) {
        waivers.replaceAll(waiver -> new Waiver(
                waiver.pieces.withQuantity(waiver.pieces.quantity() - excess.applyAsInt(waiver)), waiver.fulfilmentId));
        waivers.removeIf(waiver -> waiver.pieces.quantity() <= 0);
    }

    List<Waiver> waivers() {
        return waivers;
    }

    /** Those of the {@link WaivedUnitsSent} that staff have yet to see. */
    public List<Portion> waivedButSent() {
        return waivedButSent;
    }

    public List<UnclearRefund> unclearRefunds() {
        return unclearRefunds;
    }

    public List<Portion> unroutable() {
        return unroutable;
    }

    public void setUnroutable(List<Portion> portions) {
        unroutable = portions;
    }
}
