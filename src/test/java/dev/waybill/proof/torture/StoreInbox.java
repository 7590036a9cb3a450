package dev.waybill.proof.torture;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import dev.waybill.json.Json;
import dev.waybill.sandbox.StoreSandbox;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What the store has heard of each order, in the order of first arrival and without exact repeats. */
final class StoreInbox {

    private record Event(String type, JsonNode data) {}

    private final Map<String, Set<Event>> byOrder = new ConcurrentHashMap<>();

    StoreInbox(StoreSandbox store) {
        store.onEvent(received -> {
            JsonNode data = received.body().path("data");
            byOrder.computeIfAbsent(Json.text(data, "orderId"), any -> new CopyOnWriteArraySet<>())
                    .add(new Event(received.type(), data));
        });
    }

    List<Integer> sequence(Sale sale) {
        return events(sale).map(event -> event.data.path("sequence").asInt()).toList();
    }

    List<String> reasons(Sale sale) {
        return events(sale).map(event -> Json.text(event.data, "reason")).toList();
    }

    String lastStatus(Sale sale) {
        return events(sale).map(event -> Json.text(event.data, "status")).reduce("unknown", (earlier, later) -> later);
    }

    /** By SKU. A parcel that is announced in two different events counts twice. */
    Map<String, Integer> shippedUnits(Sale sale) {
        return parcels(sale, "shipment.shipped")
                .flatMap(parcel -> parcel.path("lines").valueStream())
                .collect(toMap(
                        line -> Json.text(line, "sku"),
                        line -> line.path("quantity").asInt(),
                        Integer::sum,
                        TreeMap::new));
    }

    Set<String> deliveredTrackingNumbers(Sale sale) {
        return parcels(sale, "shipment.delivered")
                .map(parcel -> Json.text(parcel, "trackingNumber"))
                .collect(toCollection(TreeSet::new));
    }

    private Stream<JsonNode> parcels(Sale sale, String type) {
        return events(sale).filter(event -> event.type.equals(type)).map(event -> event.data.path("shipment"));
    }

    private Stream<Event> events(Sale sale) {
        return byOrder.getOrDefault(sale.number(), Set.of()).stream();
    }
}
