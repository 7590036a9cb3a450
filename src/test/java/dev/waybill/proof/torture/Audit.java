package dev.waybill.proof.torture;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.sandbox.StoreSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Compares what was acknowledged with what the partners hold and the store has heard. */
final class Audit {

    private final Rig rig;
    private final Shop shop;
    private final Collector collector;
    private final StoreInbox inbox;
    private final Caller caller;
    private final List<String> probes = new ArrayList<>();

    Audit(Rig rig, Shop shop, Collector collector, StoreInbox inbox, Caller caller) {
        this.rig = rig;
        this.shop = shop;
        this.collector = collector;
        this.inbox = inbox;
        this.caller = caller;
    }

    /** For while the database is out. The order is not sent again, so no partner may ever see it. */
    void probe(ApiClient node) {
        TestOrder order = TestOrder.mugs();
        int status = node.put(order.path(), order.json()).status();
        if (status != 503) {
            probes.add("With the database out, an order was answered with " + status);
        }
    }

    /** Waits while the work is getting anywhere, and returns what is then wrong. */
    List<String> settle(Duration patience) throws InterruptedException {
        long heard = -1;
        for (int idle = 0; idle < patience.toSeconds() && !isSettled(); idle++) {
            Thread.sleep(1000);
            if (rig.store.events().size() > heard) {
                heard = rig.store.events().size();
                idle = 0;
            }
        }
        List<String> faults = new ArrayList<>(probes);
        faults.addAll(caller.wrongAnswers());
        faults.addAll(collector.faults());
        faults.addAll(PartnerAudit.faults(shop.acknowledged(), rig.shipBob.orders(), collector.orders()));
        faults.addAll(shop.unfinished());
        faults.addAll(untold());
        faults.addAll(wrongParcels());
        faults.addAll(falseAlarms());
        caller.get("/dead-letters").path("items").forEach(letter -> faults.add("Dead letter " + letter));
        return faults;
    }

    /** A final status means nothing while an edit's events are on their way, and work after it could still double an order. */
    private boolean isSettled() {
        return shop.unfinished().isEmpty()
                && hasNoWork()
                && untold().isEmpty()
                && hasNoWork()
                && caller.get("/dead-letters").path("items").isEmpty();
    }

    private boolean hasNoWork() {
        return caller.get("/lanes")
                .path("items")
                .valueStream()
                .filter(lane -> !lane.path("lane").asString().equals("audit"))
                .allMatch(lane -> lane.path("backlog").asInt() == 0);
    }

    /** Each order's events must have first come in order with no gap, up to its final status and ShipBob's deliveries. */
    private List<String> untold() {
        Map<String, Set<String>> parcels = rig.shipBob.orders().stream()
                .filter(order -> !order.cancelled())
                .collect(groupingBy(StoredOrder::orderNumber, mapping(Warehouse::trackingNumber, toSet())));
        List<String> faults = new ArrayList<>();
        for (Sale sale : shop.acknowledged()) {
            List<Integer> sequence = inbox.sequence(sale);
            String status = inbox.lastStatus(sale);
            Set<String> heard = inbox.deliveredTrackingNumbers(sale);
            Set<String> delivered = parcels.getOrDefault(sale.number(), Set.of());
            if (!sequence.equals(
                    IntStream.rangeClosed(1, sequence.size()).boxed().toList())) {
                faults.add("The store heard of order " + sale + " in the sequence " + sequence);
            } else if (!status.equals(sale.finalStatus())) {
                faults.add("The store has order " + sale + " as " + status);
            } else if (!heard.equals(delivered)) {
                faults.add("The store heard that %s of order %s arrived, not %s".formatted(heard, sale, delivered));
            }
        }
        return faults;
    }

    /** Waybill's audit may call a slow order stalled, but must never take an outage for a lost order. */
    private List<String> falseAlarms() {
        return shop.acknowledged().stream()
                .filter(sale -> wasReportedMissing(sale) != (sale.twist() == Twist.LOST_AT_SHIPBOB))
                .map(sale -> "The store was wrongly told, or not told, that ShipBob has lost order " + sale)
                .toList();
    }

    private boolean wasReportedMissing(Sale sale) {
        return inbox.reasons(sale).stream().anyMatch(reason -> reason.contains("no longer shows"));
    }

    private List<String> wrongParcels() {
        return shop.acknowledged().stream()
                .filter(sale -> !inbox.shippedUnits(sale).equals(sale.wanted()))
                .map(sale -> "The store heard of parcels with %s for order %s, and wants %s"
                        .formatted(inbox.shippedUnits(sale), sale, sale.wanted()))
                .toList();
    }

    @Override
    public String toString() {
        List<StoreSandbox.Received> events = rig.store.events();
        return "%d orders acknowledged, %d with a twist, of which %d vanished or stalled; ShipBob has %d and gave back %d, the supplier %d files, and the store %d events with %d repeats"
                .formatted(
                        shop.acknowledged().size(),
                        shop.acknowledged().stream()
                                .filter(sale -> sale.twist() != Twist.NONE)
                                .count(),
                        shop.acknowledged().stream()
                                .filter(sale -> sale.twist().isSilent())
                                .count(),
                        rig.shipBob.orders().stream()
                                .filter(order -> !order.cancelled())
                                .count(),
                        rig.shipBob.orders().stream()
                                .filter(StoredOrder::cancelled)
                                .count(),
                        collector.orders().size(),
                        events.size(),
                        events.size()
                                - events.stream()
                                        .map(StoreSandbox.Received::id)
                                        .distinct()
                                        .count());
    }
}
