package dev.waybill.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ApiClient.Response;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All that changed ShipBob, in order. Its ids are sequential, so a replay gives a new sandbox the same ones. */
final class ShipBobJournal {
    enum Action {
        CALL,
        SPLIT,
        PICK,
        RUN_OUT,
        SHIP,
        DELIVER
    }

    /** @param target a call's path, or else an order's number */
    record Entry(Instant at, Action action, String target, String body) {}

    private final Rig rig;
    private final List<Entry> entries = new ArrayList<>();
    private int callsSeen;

    ShipBobJournal(Rig rig) {
        this.rig = rig;
    }

    /** The warehouse acts on the first shipment of its latest copy of the order. */
    void act(Action action, TestOrder order) {
        catchUp();
        Entry entry = new Entry(rig.clock.instant(), action, order.id, "");
        entries.add(entry);
        act(entry, rig.shipBob);
    }

    List<Entry> entries() {
        catchUp();
        return List.copyOf(entries);
    }

    static void replay(List<Entry> entries, Installation site) {
        ApiClient api = new ApiClient(site.rig.shipBob.baseUrl(), ShipBobSandbox.TOKEN);
        Map<String, String> channel = Map.of("shipbob_channel_id", Integer.toString(ShipBobSandbox.CHANNEL_ID));
        for (Entry entry : entries) {
            site.setClock(entry.at);
            if (entry.action == Action.CALL) {
                Response reply = api.send("POST", entry.target, entry.body.getBytes(UTF_8), channel);
                assertThat(reply.status()).as(reply.text()).isIn(200, 201);
            } else {
                act(entry, site.rig.shipBob);
            }
        }
    }

    /** A call with no reply, whose status is 0, was acted on too. */
    private void catchUp() {
        List<ShipBobSandbox.Call> calls = rig.shipBob.calls();
        calls.subList(callsSeen, calls.size()).stream()
                .filter(call -> call.method().equals("POST") && call.status() < 300)
                .forEach(call -> entries.add(new Entry(call.at(), Action.CALL, call.path(), call.body())));
        callsSeen = calls.size();
    }

    private static void act(Entry entry, ShipBobSandbox shipBob) {
        List<StoredOrder> copies = shipBob.orders(entry.target);
        StoredOrder order = copies.get(copies.size() - 1);
        long shipment = order.shipmentIds().get(0);
        switch (entry.action) {
            case SPLIT ->
                shipBob.split(
                        order.id(),
                        new TreeMap<>(order.units())
                                .entrySet().stream()
                                        .map(sku -> Map.of(sku.getKey(), sku.getValue()))
                                        .toList());
            case PICK -> shipBob.pick(shipment);
            case RUN_OUT -> shipBob.outOfStock(shipment);
            case SHIP -> shipBob.ship(shipment, "UPS", "1Z" + shipment);
            case DELIVER -> shipBob.deliver(shipment);
            case CALL -> throw new IllegalArgumentException("The warehouse makes no calls");
        }
    }
}
