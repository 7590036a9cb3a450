package dev.waybill.proof.torture;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.waybill.json.Json;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.StoreSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Compares what was acknowledged with what the partners hold. */
final class Audit {

    private final Rig rig;
    private final Shop shop;
    private final Collector collector;
    private final Nodes nodes;
    private final List<String> probes = new ArrayList<>();

    Audit(Rig rig, Shop shop, Collector collector, Nodes nodes) {
        this.rig = rig;
        this.shop = shop;
        this.collector = collector;
        this.nodes = nodes;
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
        faults.addAll(shop.wrongAnswers());
        faults.addAll(collector.faults());
        collector.orders().stream()
                .filter(file -> !Collector.isWhole(file.text()))
                .forEach(file -> faults.add("Part of a file was visible: " + file));
        faults.addAll(miscounts(
                "ShipBob",
                rig.shipBob.orders().stream().map(ShipBobSandbox.StoredOrder::orderNumber),
                Sale::fromShipBob));
        faults.addAll(
                miscounts("The supplier", collector.orders().stream().map(Collector::orderNumber), Sale::fromSupplier));
        faults.addAll(untold());
        nodes.any().get("/dead-letters").json().path("items").forEach(letter -> faults.add("Dead letter " + letter));
        return faults;
    }

    /** Unfinished work for an order could still double it. */
    private boolean isSettled() {
        return untold().isEmpty()
                && nodes.any()
                        .get("/lanes")
                        .json()
                        .path("items")
                        .valueStream()
                        .allMatch(lane -> lane.path("backlog").asInt() == 0);
    }

    private List<String> miscounts(String partner, Stream<String> numbers, Predicate<Sale> due) {
        Map<String, Long> held = numbers.collect(groupingBy(number -> number, TreeMap::new, counting()));
        List<String> faults = new ArrayList<>();
        shop.acknowledged().stream().filter(due).map(sale -> sale.order().id).forEach(number -> {
            long copies = requireNonNullElse(held.remove(number), 0L);
            if (copies != 1) {
                faults.add("%s has order %s %d times".formatted(partner, number, copies));
            }
        });
        held.keySet().forEach(number -> faults.add(partner + " has order " + number + ", which is not for it"));
        return faults;
    }

    /** Each order's events must have first come in order with no gap, and the last must hold its final status. */
    private List<String> untold() {
        Map<String, List<JsonNode>> heard = rig.store.events().stream()
                .map(event -> event.body().path("data"))
                .collect(groupingBy(data -> data.path("orderId").asString("")));
        List<String> faults = new ArrayList<>();
        for (Sale sale : shop.acknowledged()) {
            List<JsonNode> events = heard.getOrDefault(sale.order().id, List.of()).stream()
                    .distinct()
                    .toList();
            List<Integer> sequence =
                    events.stream().map(data -> data.path("sequence").asInt()).toList();
            String status = events.isEmpty() ? "unknown" : Json.text(events.get(events.size() - 1), "status");
            boolean delivered = events.stream()
                    .anyMatch(data -> Json.text(data.path("shipment"), "status").equals("delivered"));
            if (!sequence.equals(IntStream.rangeClosed(1, events.size()).boxed().toList())) {
                faults.add("The store heard of order " + sale.order().id + " in the sequence " + sequence);
            } else if (!status.equals(sale.finalStatus()) || delivered != sale.fromShipBob()) {
                faults.add("The store has order " + sale.order().id + " as " + status);
            }
        }
        return faults;
    }

    @Override
    public String toString() {
        List<StoreSandbox.Received> events = rig.store.events();
        return "%d orders acknowledged; ShipBob has %d, the supplier %d files, and the store %d events with %d repeats"
                .formatted(
                        shop.acknowledged().size(),
                        rig.shipBob.orders().size(),
                        collector.orders().size(),
                        events.size(),
                        events.size()
                                - events.stream()
                                        .map(StoreSandbox.Received::id)
                                        .distinct()
                                        .count());
    }
}
