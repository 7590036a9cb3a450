package dev.waybill.order.ledger;

import dev.waybill.order.Line;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Seen;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * What a provider has done with each piece of a fulfilment, worked out from its reports alone. A piece has shipped, is
 * still held there, or has been dropped: cancelled, rejected, or left out of an order that the provider calls complete.
 */
public final class FulfilmentUnits {
    /**
     * One allocation's pieces.
     *
     * @param sent the line that the provider was given
     * @param cameBack those of the shipped pieces that the carrier has returned
     */
    public record Count(Allocation allocation, Line sent, int shipped, int held, int dropped, int cameBack) {
        public LinePart linePart() {
            return new LinePart(allocation.line(), sent.source().part());
        }

        public Portion portion(int pieces) {
            return new Portion(allocation.line(), sent.source().part(), pieces);
        }

        /** Dropped pieces that stay out of the order's plan until staff decide. */
        public int undecided() {
            return Math.max(0, dropped - allocation.freed());
        }
    }

    private final List<Item> sent;
    private final List<Shipment> parcels;
    private final List<Count> counts;

    /** By parcel: the whole units of the provider's SKUs that it completes. */
    private final Map<String, List<Item>> contents = new HashMap<>();

    /** By parcel that has left: the pieces of each allocation that left in it. */
    private final Map<String, int[]> packed = new HashMap<>();

    private final boolean partOfAKitLeft;
    private final boolean lostItsParcels;

    FulfilmentUnits(List<Line> lines, List<Allocation> allocations, ProviderReports reports) {
        Facts facts = reports.facts();
        sent = allocations.stream()
                .map(share -> {
                    Line line = lines.get(share.position());
                    return new Item(line.id(), reports.skuSent(line), share.quantity());
                })
                .toList();
        parcels = current(facts);
        List<Shipment> left = those(ShipmentStatus::hasLeft).stream()
                .sorted(Comparator.comparingInt(reports::departureOf))
                .toList();
        List<Shipment> live = those(ShipmentStatus.PREPARING::equals);
        List<Shipment> cancelled = those(ShipmentStatus.CANCELLED::equals);

        lostItsParcels = live.isEmpty()
                && facts.shipments().stream()
                        .anyMatch(parcel -> parcel.state() == ShipmentStatus.PREPARING
                                && !parcel.id().equals(Shipment.PLACEHOLDER));
        KitCounter kits = new KitCounter(parcels, facts.kits());
        left.forEach(parcel -> contents.put(parcel.id(), kits.add(parcel)));
        partOfAKitLeft = kits.hasLoosePieces();
        live.forEach(parcel -> contents.put(parcel.id(), kits.add(parcel)));
        cancelled.forEach(parcel -> contents.put(parcel.id(), kits.touchedBy(parcel)));

        PiecePool pool = new PiecePool(sent);
        int[] shipped = new int[sent.size()];
        int[] dropped = new int[sent.size()];
        int[] cameBack = new int[sent.size()];
        for (Shipment parcel : left) {
            int[] taken = pool.take(contentsOf(parcel));
            packed.put(parcel.id(), taken);
            add(shipped, taken);
            if (parcel.state() == ShipmentStatus.RETURNED) {
                add(cameBack, taken);
            }
        }
        accountForTheRest(pool, reports, shipped, dropped);
        counts = IntStream.range(0, sent.size())
                .mapToObj(at -> new Count(
                        allocations.get(at),
                        lines.get(allocations.get(at).position()),
                        shipped[at],
                        sent.get(at).quantity() - shipped[at] - dropped[at],
                        dropped[at],
                        cameBack[at]))
                .toList();
    }

    /** What is added to neither is still held. */
    private void accountForTheRest(PiecePool pool, ProviderReports reports, int[] shipped, int[] dropped) {
        Facts facts = reports.facts();
        boolean complete = facts.verdict() == Facts.Verdict.COMPLETE;
        List<Shipment> left = those(ShipmentStatus::hasLeft);
        List<Shipment> live = those(ShipmentStatus.PREPARING::equals);
        if (reports.isCancelled()) {
            add(dropped, pool.takeAll());
            return;
        }
        for (Shipment parcel : live) {
            int[] taken = pool.take(contentsOf(parcel));
            // Unless it lists its parcels, a provider may never say more of one than that the order is complete.
            if (complete && facts.listed() == null) {
                add(shipped, taken);
            }
        }
        boolean mayStillHoldAny = live.stream().anyMatch(parcel -> !parcel.hasKnownContents());
        boolean mayHaveSentAny = left.isEmpty() || left.stream().anyMatch(parcel -> !parcel.hasKnownContents());
        if (!mayStillHoldAny && !reports.isTakenAsComplete()) {
            those(ShipmentStatus.CANCELLED::equals)
                    .forEach(parcel -> add(dropped, pool.takeFromTheEnd(contentsOf(parcel))));
        }
        if (reports.isTakenAsComplete() || (complete && mayHaveSentAny)) {
            add(shipped, pool.takeAll());
        } else if (complete && !mayStillHoldAny) {
            add(dropped, pool.takeAll());
        }
    }

    /** The stand-in parcel made on submission, which gives way to the provider's own. */
    public static Shipment placeholder(List<Line> lines) {
        return Shipment.seen(Shipment.PLACEHOLDER, Instant.EPOCH, ShipmentStatus.PREPARING, null, Line.items(lines));
    }

    /** Without the parcels that the warehouse has merged into others, and so no longer lists. */
    private static List<Shipment> current(Facts facts) {
        Seen<List<String>> listed = facts.listed();
        return facts.shipments().stream()
                .filter(parcel -> facts.shipments().size() == 1 || !parcel.id().equals(Shipment.PLACEHOLDER))
                .filter(parcel -> listed == null
                        || listed.value().contains(parcel.id())
                        || parcel.state() != ShipmentStatus.PREPARING
                        || parcel.status().at().isAfter(listed.at()))
                .toList();
    }

    private List<Shipment> those(Predicate<ShipmentStatus> state) {
        return parcels.stream().filter(parcel -> state.test(parcel.state())).toList();
    }

    private List<Item> contentsOf(Shipment parcel) {
        return contents.getOrDefault(parcel.id(), List.of());
    }

    private static void add(int[] total, int[] more) {
        Arrays.setAll(total, at -> total[at] + more[at]);
    }

    /** The facts of a provider saying that it will ship no more. */
    public Facts restCancelled(Instant now) {
        Facts cancelled = new Facts(null, Facts.Verdict.CANCELLED, List.of());
        return anyLeft()
                ? cancelled.with(Shipment.seen("rest", now, ShipmentStatus.CANCELLED, null, unshipped()))
                : cancelled;
    }

    List<Allocation> freeingDroppedSince(FulfilmentUnits before) {
        return IntStream.range(0, counts.size())
                .mapToObj(at -> {
                    Count count = counts.get(at);
                    int newly = count.dropped - before.counts.get(at).dropped;
                    return count.allocation.withFreed(count.allocation.freed() + Math.max(0, newly));
                })
                .toList();
    }

    public List<Count> counts() {
        return counts;
    }

    public List<Shipment> parcels() {
        return parcels;
    }

    /** By allocation: the pieces that first left in this parcel. */
    int[] packedIn(Shipment parcel) {
        return packed.getOrDefault(parcel.id(), new int[sent.size()]);
    }

    /** Those of an allocation's shipped pieces that have a label and no more. */
    int onlyLabelled(int allocation) {
        return parcels.stream()
                .filter(Shipment::isOnlyLabelled)
                .mapToInt(parcel -> packedIn(parcel)[allocation])
                .sum();
    }

    /** By allocation: what the parcel is said to hold, whether or not another has taken those pieces. */
    int[] listedIn(Shipment parcel) {
        PiecePool pool = new PiecePool(sent);
        boolean standsForAll = parcels.size() == 1 && !parcel.hasKnownContents();
        return standsForAll ? pool.takeAll() : pool.take(contentsOf(parcel));
    }

    /** In the provider's SKUs. */
    public List<Item> items(ToIntFunction<Count> pieces) {
        return IntStream.range(0, counts.size())
                .mapToObj(at -> new Item(sent.get(at).id(), sent.get(at).sku(), pieces.applyAsInt(counts.get(at))))
                .filter(item -> item.quantity() > 0)
                .toList();
    }

    public List<Item> sent() {
        return sent;
    }

    public List<Item> unshipped() {
        return items(count -> count.held + count.dropped);
    }

    public long shipped() {
        return counts.stream().mapToLong(Count::shipped).sum();
    }

    public long held() {
        return counts.stream().mapToLong(Count::held).sum();
    }

    public long dropped() {
        return counts.stream().mapToLong(Count::dropped).sum();
    }

    public boolean anyLeft() {
        return !packed.isEmpty() || counts.stream().anyMatch(count -> count.shipped > 0);
    }

    /** The provider has stopped listing a parcel that it was preparing, and is preparing no other. */
    boolean hasLostItsParcels() {
        return lostItsParcels;
    }

    public boolean hasPartOfAKitLeft() {
        return partOfAKitLeft;
    }

    /** A parcel that was lost does not count against it, once another with the same contents has arrived. */
    boolean isDelivered() {
        List<Shipment> arrived = those(ShipmentStatus.DELIVERED::equals);
        List<Shipment> underWay = those(state -> state.hasLeft() && state != ShipmentStatus.DELIVERED);
        if (arrived.isEmpty()
                || underWay.stream().anyMatch(parcel -> contentsOf(parcel).isEmpty())) {
            return false;
        }
        PiecePool undelivered = new PiecePool(items(Count::shipped));
        arrived.forEach(parcel -> undelivered.take(contentsOf(parcel)));
        return underWay.isEmpty() || Arrays.stream(undelivered.takeAll()).sum() == 0;
    }

    /** The provider's own parcels that it has neither labelled nor dropped. */
    public List<Shipment> beingPrepared() {
        return those(ShipmentStatus.PREPARING::equals).stream()
                .filter(parcel -> !parcel.id().equals(Shipment.PLACEHOLDER))
                .toList();
    }
}
