package dev.waybill.proof.torture;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.waybill.sandbox.ShipBobSandbox;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Ships and delivers what ShipBob takes, unless it is kept back. Its webhooks are dropped, repeated and delayed on their way. */
final class Warehouse implements AutoCloseable {

    private static final List<String> HEADERS =
            List.of("x-webhook-topic", "webhook-id", "webhook-timestamp", "webhook-signature");

    private final ShipBobSandbox shipBob;
    private final Nodes nodes;
    private final Random random;
    private final HttpServer scrambler;
    private final ScheduledExecutorService staff = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledExecutorService post = Executors.newScheduledThreadPool(2);
    private final AtomicInteger dropped = new AtomicInteger();
    private final AtomicInteger repeated = new AtomicInteger();
    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final Set<String> keptBack = ConcurrentHashMap.newKeySet();

    /** Positions in ShipBob's list of orders. */
    private final List<Integer> open = new ArrayList<>();

    private int taken;

    Warehouse(ShipBobSandbox shipBob, Nodes nodes, long seed) throws IOException {
        this.shipBob = shipBob;
        this.nodes = nodes;
        random = new Random(seed);
        scrambler = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        scrambler.createContext("/", this::scramble);
        scrambler.start();
        shipBob.webhooksTo(
                URI.create("http://127.0.0.1:" + scrambler.getAddress().getPort()));
        var unused = staff.scheduleWithFixedDelay(this::work, 0, 1, TimeUnit.SECONDS);
    }

    static String trackingNumber(ShipBobSandbox.StoredOrder order) {
        return "1Z" + order.shipmentIds().get(0);
    }

    boolean has(String number) {
        return seen.contains(number);
    }

    void keepBack(String number) {
        keptBack.add(number);
    }

    /** Between two rounds of work, or an order could ship from a list that was read before its recall. */
    void letGo(String number) {
        staff.execute(() -> keptBack.remove(number));
    }

    void lose(String number) {
        shipBob.loseOrder(shipBob.orders(number).get(0).id());
    }

    void putInReview(String number) {
        shipBob.review(firstShipment(number));
    }

    void endReview(String number) {
        shipBob.resume(firstShipment(number));
    }

    private long firstShipment(String number) {
        return shipBob.orders(number).get(0).shipmentIds().get(0);
    }

    private void work() {
        List<ShipBobSandbox.StoredOrder> orders = shipBob.orders();
        for (; taken < orders.size(); taken++) {
            open.add(taken);
            seen.add(orders.get(taken).orderNumber());
        }
        for (Integer position : List.copyOf(open)) {
            ShipBobSandbox.StoredOrder order = orders.get(position);
            if (!keptBack.contains(order.orderNumber())) {
                open.remove(position);
                shipUnlessCancelled(order);
            }
        }
    }

    private void shipUnlessCancelled(ShipBobSandbox.StoredOrder order) {
        if (!order.cancelled()) {
            long shipment = order.shipmentIds().get(0);
            shipBob.ship(shipment, "UPS", trackingNumber(order));
            shipBob.deliver(shipment);
        }
    }

    private void scramble(HttpExchange webhook) throws IOException {
        try (webhook) {
            byte[] body = webhook.getRequestBody().readAllBytes();
            Map<String, String> headers =
                    HEADERS.stream().collect(Collectors.toMap(name -> name, webhook.getRequestHeaders()::getFirst));
            int copies = random.nextInt(3);
            dropped.addAndGet(copies == 0 ? 1 : 0);
            repeated.addAndGet(copies == 2 ? 1 : 0);
            for (int copy = 0; copy < copies; copy++) {
                // One that finds its node dead is lost too.
                var unused = post.schedule(
                        () -> nodes.any().send("POST", "/webhooks/providers/shipbob", body, headers),
                        random.nextInt(2000),
                        TimeUnit.MILLISECONDS);
            }
            webhook.sendResponseHeaders(200, -1);
        }
    }

    @Override
    public String toString() {
        return "%s webhooks dropped and %s repeated, the rest delayed at random".formatted(dropped, repeated);
    }

    @Override
    public void close() {
        staff.shutdownNow();
        scrambler.stop(0);
        post.shutdownNow();
    }
}
