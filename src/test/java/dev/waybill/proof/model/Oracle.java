package dev.waybill.proof.model;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.event.Event;
import dev.waybill.order.Line;
import dev.waybill.order.LineView;
import dev.waybill.order.Order;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.Status;
import dev.waybill.order.Units;
import dev.waybill.order.ledger.LineViews;
import dev.waybill.proof.model.Shop.Purchase;
import dev.waybill.shipment.Item;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Judges Waybill by what the shop wants and what the providers really have. It uses none of the ledger's counts. */
final class Oracle {
    /** By reference. */
    final Map<String, Consignment> consignments = new LinkedHashMap<>();

    private final Core core;
    private final Shop shop;
    private int eventsHeard;
    private Status statusHeard;

    Oracle(Core core, Shop shop) {
        this.core = core;
        this.shop = shop;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void require(boolean holds, String fault, Object... values) {
        if (!holds) {
            throw new AssertionError(fault.formatted(values));
        }
    }

    int pieces(Purchase purchase, String sku, BiFunction<Consignment, Integer, Integer> count) {
        return consignments.values().stream()
                .mapToInt(consignment -> consignment
                        .lines()
                        .filter(line -> {
                            Line sent = consignment.contents.lines().get(line);
                            return Shop.providerSku(sent.sku()).equals(sku) && purchase.equals(shop.purchaseOf(sent));
                        })
                        .map(line -> count.apply(consignment, line))
                        .sum())
                .sum();
    }

    private int mostAllowed(Purchase purchase, String sku) {
        return (shop.wanted(purchase) + purchase.givenAway)
                * purchase.goods.pieces().get(sku);
    }

    boolean hasTooMany(Purchase purchase) {
        return purchase.goods.pieces().keySet().stream()
                .anyMatch(sku -> pieces(purchase, sku, Consignment::live) > mostAllowed(purchase, sku));
    }

    /** Nothing may go that is not wanted at that moment. */
    void arrives(Consignment consignment) {
        Order order = consignment.contents;
        require(consignments.put(consignment.reference, consignment) == null, "A fulfilment was sent twice");
        require(shop.paid && !shop.held && !shop.cancelled, "It was sent while unpaid, held or cancelled");
        require(isCurrent(consignment), "It was sent with an old address, method or engraving");
        require(order.lines().stream().anyMatch(line -> !line.sku().equals(Goods.CARD)), "The card was sent alone");
        for (Line line : order.lines()) {
            Purchase purchase = shop.purchaseOf(line);
            if (purchase != null) {
                int live = pieces(purchase, line.sku(), Consignment::live);
                int allowed = mostAllowed(purchase, line.sku()) - purchase.waived.getOrDefault(line.sku(), 0);
                require(live <= allowed, "%d x %s are out for %s, which wants %d", live, line.sku(), purchase, allowed);
                require(
                        purchase.replaces == null || !hasTooMany(purchase.replaces),
                        "%s was sent beside %s, which it replaces",
                        purchase,
                        purchase.replaces);
            }
        }
    }

    private boolean isCurrent(Consignment consignment) {
        Order order = consignment.contents;
        return order.shipTo().equals(shop.address())
                && order.shipping().category().equals(shop.method)
                && consignment
                        .lines()
                        .filter(line -> consignment.live(line) > consignment.shipped(line))
                        .allMatch(line -> {
                            Line sent = order.lines().get(line);
                            Purchase purchase = shop.purchaseOf(sent);
                            return purchase == null || purchase.properties().equals(sent.properties());
                        });
    }

    void checkAfterAStep() {
        hearEvents();
        List<LineView> lines = LineViews.of(core.order());
        for (LineView line : lines) {
            Units units = line.units();
            require(
                    Stream.of(
                                    units.waiting(),
                                    units.unplaced(),
                                    units.atProvider(),
                                    units.shipped(),
                                    units.elsewhere(),
                                    units.cancelled(),
                                    units.returned())
                            .allMatch(count -> count >= 0),
                    "A place is negative in %s",
                    line);
            require(units.unplaced() == 0 || !core.deadLetters().isEmpty(), "%s has no dead letter", line);
        }
        for (Purchase purchase : shop.listed()) {
            checkPlaces(purchase, lines);
            purchase.goods.pieces().forEach((sku, each) -> checkNothingIsLost(purchase, sku, each));
        }
        for (Purchase purchase : shop.purchases) {
            if (purchase.replaces != null && !hasTooMany(purchase.replaces)) {
                purchase.replaces = null;
            }
        }
        Status status = core.order().status();
        require(status == statusHeard, "The order is %s, and the store last heard %s", status, statusHeard);
        require(
                status != Status.CANCELLED || shop.listed().stream().allMatch(this::isGivenUp),
                "An order that is still wanted is cancelled");
    }

    /** What is not cancelled is what the customer wants, unless more than that is out. */
    private void checkPlaces(Purchase purchase, List<LineView> lines) {
        Units units = lines.stream()
                .filter(line -> line.id().equals(purchase.lineId))
                .findFirst()
                .orElseThrow()
                .units();
        // A split moves units to another line, and a bundle's parts can be out for different units.
        require(
                (purchase.everSplit || purchase.goods == Goods.SET)
                        ? units.total() >= purchase.quantity
                        : units.total() == purchase.mostOrdered,
                "The places of %s add up to %d",
                purchase,
                units.total());
        boolean exact = core.order().isReadyToRoute()
                && purchase.goods != Goods.SET
                && purchase.givenAway == 0
                && core.order().questions.isEmpty()
                && units.waiting() + units.unplaced() > 0;
        int wanted = shop.wanted(purchase) - purchase.waived.values().stream().reduce(0, Integer::sum);
        require(
                !exact || units.total() - units.cancelled() == wanted,
                "%s wants %d, and has %s",
                purchase,
                wanted,
                units);
    }

    private void checkNothingIsLost(Purchase purchase, String sku, int each) {
        int promised = pieces(purchase, sku, (consignment, line) -> consignment.promised[line]);
        int missing = shop.wanted(purchase) * each - purchase.waived.getOrDefault(sku, 0) - promised;
        require(
                missing <= 0 || !shop.paid || shop.held || !core.outbox.isEmpty(),
                "Nobody has %d x %s of %s, and there is no work and no dead letter",
                missing,
                sku,
                purchase);
    }

    private boolean isGivenUp(Purchase purchase) {
        return purchase.goods.pieces().entrySet().stream()
                .allMatch(piece ->
                        shop.wanted(purchase) * piece.getValue() <= purchase.waived.getOrDefault(piece.getKey(), 0));
    }

    void hearEvents() {
        if (statusHeard == null) {
            statusHeard = core.order().status();
        }
        for (Event event : core.toldToStore.subList(eventsHeard, core.toldToStore.size())) {
            OrderEvent data = (OrderEvent) event.data();
            require(data.sequence() == ++eventsHeard, "Event %d has the sequence %d", eventsHeard, data.sequence());
            statusHeard = data.status();
            for (Item item : requireNonNullElse(data.lines(), List.<Item>of())) {
                String sku = Shop.providerSku(item.sku());
                Purchase purchase = shop.byLineId.get(item.id().replaceAll("/.*", ""));
                if (purchase != null && purchase.quantity > 0) {
                    purchase.waived.merge(sku, item.quantity(), Integer::sum);
                }
            }
        }
    }

    /** For when every report is in and no work is due. */
    void checkAtRest() {
        for (Consignment consignment : consignments.values()) {
            boolean told = core.raised.contains(consignment.reference);
            boolean holdsWanted = consignment
                    .lines()
                    .anyMatch(line -> consignment.live(line) > consignment.shipped(line)
                            && shop.purchaseOf(consignment.contents.lines().get(line)) != null);
            require(
                    told || !holdsWanted || !core.order().isReadyToRoute() || isCurrent(consignment),
                    "A provider holds an old address, method or engraving, and nobody was told");
        }
        for (Purchase purchase : core.order().isReadyToRoute() ? shop.purchases : List.<Purchase>of()) {
            purchase.goods.pieces().forEach((sku, each) -> {
                int untold = pieces(
                        purchase,
                        sku,
                        (consignment, line) -> core.raised.contains(consignment.reference)
                                ? 0
                                : consignment.live(line) - consignment.shipped(line));
                int shipped = pieces(purchase, sku, Consignment::shipped);
                require(
                        untold == 0
                                || !core.order().questions.isEmpty()
                                || untold + shipped <= mostAllowed(purchase, sku),
                        "%s has too many %s at a provider, and nobody was told",
                        purchase,
                        sku);
            });
        }
    }

    /** For when staff have dealt with everything, and providers have shipped all that they hold. */
    void checkAtTheEnd() {
        require(
                core.order().status().isFinished(),
                "It ends as %s",
                core.order().status());
        List<LineView> lines = LineViews.of(core.order());
        lines.forEach(line -> require(
                line.units().waiting() + line.units().unplaced() + line.units().atProvider() == 0,
                "It ends with %s",
                line));
        for (Goods goods : EnumSet.complementOf(EnumSet.of(Goods.SET))) {
            int shown = lines.stream()
                    .filter(line -> line.sku().startsWith(goods.name()))
                    .mapToInt(line -> line.units().shipped() + line.units().returned())
                    .sum();
            int shipped = shop.purchases.stream()
                    .mapToInt(purchase -> pieces(purchase, goods.name(), Consignment::shipped))
                    .sum();
            require(shown == shipped, "%d x %s have shipped, and the order shows %d", shipped, goods, shown);
        }
    }
}
