package dev.waybill.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.StoreSandbox;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Plays staff and partners until the release's orders are over, and counts what each partner got, before and since. */
final class Finisher {
    private final Installation site;
    private final Rig rig;
    private final PartnerState before;

    Finisher(Installation site, PartnerState before) {
        this.site = site;
        this.before = before;
        rig = site.rig;
    }

    void actAsStaff(RecordedOrder order, String action) {
        TestOrder ref = order.ref();
        switch (action) {
            case "" -> {}
            case "pay" ->
                site.put(ref.path(), Json.write(((ObjectNode) order.sent().deepCopy()).put("paid", true)));
            case "release" -> rig.command(ref, "/release", "");
            case "replay" ->
                assertThat(rig.replay(rig.awaitDeadLetter(ref)).status()).isEqualTo(200);
            case "map" -> site.put("/mappings/ODD", "{\"providers\": {\"shipbob\": {\"sku\": \"ODD\"}}}");
            case "reroute" -> rig.command(ref, rig.fulfilment(ref, 0) + "/reroute", "{\"provider\": \"shipbob\"}");
            case "confirm-cancellation" -> rig.command(ref, rig.fulfilment(ref, 0) + "/confirm-cancellation", "");
            case "reroute-the-rest" -> {
                shipFromSupplier(order);
                actAsStaff(order, "reroute");
            }
            default -> throw new IllegalArgumentException("Staff cannot " + action);
        }
    }

    /** Past every timed hold and retry, and the supplier's cut-off. */
    void letTimePass() {
        site.settle();
        site.post("/partners/providers.paused/resume", "");
        rig.clock.advance(Duration.ofHours(6));
        site.settle();
    }

    /** With no webhooks, so that the polls have to find the release's open fulfilments. */
    void shipFromShipBob() {
        rig.webhooks(false);
        ApiClient shipBob = new ApiClient(rig.shipBob.baseUrl(), ShipBobSandbox.TOKEN);
        for (StoredOrder order : rig.shipBob.orders()) {
            shipBob.send("GET", "/2026-01/order/" + order.id(), new byte[0], Map.of())
                    .json()
                    .path("shipments")
                    .valueStream()
                    .filter(parcel -> !Set.of("Completed", "Cancelled")
                            .contains(parcel.path("status").asString()))
                    .map(parcel -> parcel.path("id").longValue())
                    .forEach(id -> rig.shipBob.ship(id, "UPS", "1Z" + id));
        }
        site.pollShipBob();
        site.post("/providers/paused/poll", "");
        site.settle();
    }

    /** The supplier reports one parcel with all that is left of what it has accepted. */
    void shipFromSupplier(RecordedOrder order) {
        for (JsonNode fulfilment : rig.view(order.ref()).path("fulfilments")) {
            boolean open = Set.of("submitted", "partially_shipped", "exception")
                    .contains(fulfilment.path("status").asString());
            if (open && fulfilment.path("providerReference").asString("").startsWith("sftp:")) {
                site.post(
                        "/providers/" + fulfilment.path("provider").asString() + "/files?kind=tracking",
                        "Order,Tracking\n" + order.id() + ",LAST"
                                + fulfilment.path("id").asString() + "\n");
            }
        }
    }

    Ending.Outcome outcome(RecordedOrder order) {
        return new Ending.Outcome(
                rig.view(order.ref()).path("status").asString(),
                sum(rig.shipBob.orders(order.id()).stream()
                        .filter(copy -> !copy.cancelled())
                        .map(StoredOrder::units)),
                sum(Stream.concat(
                                before.supplierReceived().stream(),
                                rig.supplier.deliveries().stream().map(SupplierSandbox.Delivery::text))
                        .flatMap(String::lines)
                        .map(row -> row.split(","))
                        .filter(row -> row[0].equals(order.id()))
                        .map(row -> Map.of(row[1], Integer.parseInt(row[3])))),
                sum(shippedInStore(order)));
    }

    /** The events that the webhook store has accepted, from the release and since. */
    List<JsonNode> heard(RecordedOrder order) {
        return Stream.concat(
                        before.storeHeard().stream(),
                        rig.store.events().stream().map(StoreSandbox.Received::body))
                .filter(event -> event.at("/data/orderId").asString("").equals(order.id()))
                .toList();
    }

    private Stream<Map<String, Integer>> shippedInStore(RecordedOrder order) {
        if (order.isConnected()) {
            return site.shop(order.store()).shipped(order.id()).stream().map(ShopSandbox.Shipped::units);
        }
        return heard(order).stream()
                .filter(event -> event.path("type").asString().equals("shipment.shipped"))
                .flatMap(event -> event.at("/data/shipment/lines").valueStream())
                .map(line -> Map.of(
                        line.path("sku").asString(), line.path("quantity").intValue()));
    }

    private static Map<String, Integer> sum(Stream<Map<String, Integer>> parts) {
        Map<String, Integer> total = new TreeMap<>();
        parts.forEach(part -> part.forEach((sku, units) -> total.merge(sku, units, Integer::sum)));
        return total;
    }
}
