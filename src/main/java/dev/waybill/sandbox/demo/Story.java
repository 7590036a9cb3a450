package dev.waybill.sandbox.demo;

import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.Sandbox;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.StoreSandbox;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The sample orders, what goes wrong for each, and how each must end. */
final class Story {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String ORDERS = "/stores/shop/orders/";

    private final Sandbox sandbox;
    private final ShipBobSandbox shipBob;
    private final ApiClient api;
    private final Narrator narrator;
    private final Set<Long> shipped = new HashSet<>();

    Story(Sandbox sandbox, ApiClient api, PrintWriter out) {
        this.sandbox = sandbox;
        this.api = api;
        shipBob = sandbox.shipBob();
        narrator = new Narrator(api, out);
    }

    /** Whether every order ended as intended. */
    boolean tell() throws InterruptedException {
        List<Boolean> endings =
                List.of(splitOrder(), trackingFile(), toTheDoor(), retries(), lostReply(), deadLetter());
        boolean asIntended = !endings.contains(false);
        narrator.heading(
                asIntended
                        ? "Every order reached its providers exactly once, and the store heard back."
                        : "Not every order ended as intended.");
        return asIntended;
    }

    /** Ships whatever else arrives, until the process ends. */
    void carryOn() throws InterruptedException {
        try {
            while (true) {
                narrator.until(() -> shipBob.orders().size() > shipped.size(), PATIENCE);
                shipBob.orders().forEach(this::ship);
            }
        } catch (UncheckedIOException stopping) {
            // Ctrl-C has closed the API.
        }
    }

    private boolean splitOrder() throws InterruptedException {
        narrator.heading("Order 1001 is split between ShipBob and a supplier's SFTP drop zone.");
        send("1001");
        return reaches("1001", "submitted")
                && shipsOnce("1001", "partially_shipped")
                && sandbox.supplier().deliveries().size() == 1;
    }

    private boolean trackingFile() throws InterruptedException {
        narrator.heading(
                "The supplier ships its part of 1001, and leaves a spreadsheet's export in its tracking folder.");
        sandbox.supplier().leave("/tracking/Shipped today.csv", Demo.resource("tracking.csv"));
        boolean told = narrator.until(
                () -> heard("1001").stream().filter("shipment.shipped"::equals).count() == 2, PATIENCE);
        narrator.line("1001", "store heard", String.join(", ", heard("1001")));
        return told;
    }

    private boolean toTheDoor() throws InterruptedException {
        narrator.heading("Waybill follows the supplier's parcel with FedEx, to the door.");
        String number = "794843185271";
        sandbox.fedEx().scan(number, "PU", "Picked up");
        sandbox.fedEx().scan(number, "OD", "On FedEx vehicle for delivery");
        boolean moving = narrator.until(() -> heard("1001").contains("shipment.updated"), PATIENCE);
        sandbox.fedEx().scan(number, "DL", "Delivered");
        return moving && reaches("1001", "delivered");
    }

    private boolean retries() throws InterruptedException {
        narrator.heading("Order 1002 finds ShipBob down twice, and gets through on the third attempt.");
        shipBob.failCreate("1002", Fault.UNAVAILABLE, Fault.HTML_ERROR);
        send("1002");
        return reaches("1002", "submitted") && shipsOnce("1002", "delivered");
    }

    private boolean lostReply() throws InterruptedException {
        narrator.heading(
                "Order 1003 is stored by ShipBob, but the reply is lost. Waybill finds it instead of making another.");
        shipBob.failCreate("1003", Fault.LOSE_REPLY);
        send("1003");
        return reaches("1003", "submitted") && shipsOnce("1003", "delivered");
    }

    private boolean deadLetter() throws InterruptedException {
        narrator.heading(
                "Order 1004 is refused and becomes a dead letter. Once ShipBob takes its postcode, staff replay it.");
        shipBob.refusePostcode("99950");
        send("1004");
        if (!reaches("1004", "failed")) {
            return false;
        }
        shipBob.acceptPostcode("99950");
        api.post(
                "/dead-letters/"
                        + api.get("/dead-letters").json().at("/items/0/id").asString("") + "/replay",
                "");
        return reaches("1004", "submitted") && shipsOnce("1004", "delivered");
    }

    private void send(String number) {
        api.put(ORDERS + number, Demo.resource("orders/" + number + ".json"));
    }

    private boolean reaches(String number, String status) throws InterruptedException {
        return narrator.until(
                () -> api.get(ORDERS + number)
                        .json()
                        .path("status")
                        .asString("")
                        .equals(status),
                PATIENCE);
    }

    private boolean shipsOnce(String number, String status) throws InterruptedException {
        shipBob.orders(number).forEach(this::ship);
        boolean ended =
                reaches(number, status) && narrator.until(() -> heard(number).contains("shipment.delivered"), PATIENCE);
        narrator.line(number, "store heard", String.join(", ", heard(number)));
        narrator.line(number, "ShipBob holds", shipBob.orders(number).size() + " order with this number");
        return ended && shipBob.orders(number).size() == 1;
    }

    private List<String> heard(String number) {
        return sandbox.store().events(number).stream()
                .map(StoreSandbox.Received::type)
                .toList();
    }

    private void ship(ShipBobSandbox.StoredOrder order) {
        if (shipped.add(order.id()) && !order.cancelled()) {
            for (long shipment : order.shipmentIds()) {
                shipBob.ship(shipment, "UPS", "1Z999AA10" + shipment);
                shipBob.deliver(shipment);
            }
        }
    }
}
