package dev.waybill.proof.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;

/** Sends orders to a port on kept-open connections. An order is done when its event reaches the store. */
record Load(int port, QuickPartners partners, String sku) {

    private static final int CONNECTIONS = 32;

    /** Sending waits at this many unfinished orders, so that a growing backlog cannot pass for speed. */
    private static final int MOST_UNFINISHED = 256;

    private static final AtomicLong NUMBERS = new AtomicLong(1_000_000);

    /** The sample order of the API's documentation. */
    private static final String[] ORDER = """
            {"number": "#", "paid": true, "updatedAt": "2026-12-21T09:00:00Z", "currency": "USD", "email": "ada#@example.com",
             "shippingAddress": {"name": "Ada Finch", "addressOne": "4 Mill Lane", "townCity": "Portland",
               "regionCode": "ME", "postalCode": "04101", "countryCode": "US"}, "shipping": {"category": "standard"},
             "lines": [{"id": "1", "sku": "@", "name": "Mug, blue", "quantity": 2, "unitPrice": 8.50}]}""".split("#");

    private interface Gate {
        boolean opens() throws InterruptedException;
    }

    Load of(String otherSku) {
        return new Load(port, partners, otherSku);
    }

    /** Mostly with a trickle: a full load would leave the JVM's compiler no core to work on. */
    Load warmUp(Duration length) throws Exception {
        ordersPerSecond(length.dividedBy(4).multipliedBy(3), 2);
        ordersPerSecond(length.dividedBy(4));
        return this;
    }

    /** The time runs from the first PUT until the last event. */
    double ordersPerSecond(Duration length) throws Exception {
        return ordersPerSecond(length, MOST_UNFINISHED);
    }

    private double ordersPerSecond(Duration length, int unfinished) throws Exception {
        long start = System.nanoTime();
        partners.heard.release(unfinished);
        long sent = send(
                () -> System.nanoTime() - start < length.toNanos() && partners.heard.tryAcquire(1, TimeUnit.MINUTES));
        awaitEvents(unfinished);
        return sent * 1e9 / (System.nanoTime() - start);
    }

    /** Returns once they are acknowledged. */
    void put(int orders) throws Exception {
        AtomicInteger left = new AtomicInteger(orders);
        send(() -> left.getAndDecrement() > 0);
    }

    void awaitEvents(int events) throws InterruptedException {
        assertThat(partners.heard.tryAcquire(events, 10, TimeUnit.MINUTES))
                .as("The store has every event")
                .isTrue();
    }

    /** From when an order is due to be sent, at 50 a second, until the provider has its call. */
    double p99Millis(int orders) throws Exception {
        BlockingQueue<Long> arrivals = new LinkedBlockingQueue<>();
        partners.onOrder = body -> arrivals.add(System.nanoTime());
        double[] millis = new double[orders];
        try (Sender sender = new Sender()) {
            long due = System.nanoTime();
            for (int order = 0; order < orders; order++) {
                due += TimeUnit.MILLISECONDS.toNanos(20);
                while (System.nanoTime() < due) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                sender.put();
                millis[order] = (arrivals.take() - due) / 1e6;
            }
        }
        partners.onOrder = body -> {};
        awaitEvents(orders);
        return Comparison.quantile(millis, 0.99);
    }

    private long send(Gate gate) throws Exception {
        AtomicLong sent = new AtomicLong();
        Callable<Long> connection = () -> {
            try (Sender sender = new Sender()) {
                while (gate.opens()) {
                    sender.put();
                    sent.incrementAndGet();
                }
            }
            return sent.get();
        };
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
        try {
            for (Future<Long> done : threads.invokeAll(Collections.nCopies(CONNECTIONS, connection))) {
                done.get();
            }
        } finally {
            threads.shutdown();
        }
        return sent.get();
    }

    private final class Sender implements AutoCloseable {
        private DefaultBHttpClientConnection connection;

        void put() throws IOException, HttpException {
            if (connection == null) {
                Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
                socket.setTcpNoDelay(true);
                connection = new DefaultBHttpClientConnection(Http1Config.DEFAULT);
                connection.bind(socket);
            }
            String number = Long.toString(NUMBERS.incrementAndGet());
            byte[] order =
                    String.join(number, ORDER).replace("\"@\"", '"' + sku + '"').getBytes(UTF_8);
            ClassicHttpRequest request = new BasicClassicHttpRequest("PUT", "/api/v1/stores/shop/orders/" + number);
            request.addHeader("Host", "127.0.0.1");
            request.addHeader("Authorization", "Bearer write-key");
            request.addHeader("Content-Type", "application/json");
            request.addHeader("Content-Length", order.length);
            request.setEntity(new ByteArrayEntity(order, ContentType.APPLICATION_JSON));
            connection.sendRequestHeader(request);
            connection.sendRequestEntity(request);
            connection.flush();
            ClassicHttpResponse response = connection.receiveResponseHeader();
            connection.receiveResponseEntity(response);
            EntityUtils.consume(response.getEntity());
            if (response.getCode() != 201) {
                throw new IOException("An order was answered with " + response.getCode());
            }
            if (response.containsHeader("Connection")) {
                close();
            }
        }

        @Override
        public void close() throws IOException {
            if (connection != null) {
                connection.close();
                connection = null;
            }
        }
    }
}
