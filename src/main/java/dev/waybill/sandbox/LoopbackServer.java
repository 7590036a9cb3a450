package dev.waybill.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** An HTTP server on a free loopback port that can also drop a call or leave it hanging. */
final class LoopbackServer implements AutoCloseable {
    static {
        // Headers and body are separate writes; with Nagle's algorithm each reply would wait for a delayed ACK.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile CountDownLatch nextRelease = new CountDownLatch(1);

    LoopbackServer() {
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 512);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void serve(Function<Request, Reply> handler) {
        server.createContext("/", exchange -> handle(exchange, handler));
        server.setExecutor(threads);
        server.start();
    }

    URI url(String path) {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
    }

    /** Drops the connection of every call that is hanging now. */
    synchronized void release() {
        nextRelease.countDown();
        nextRelease = new CountDownLatch(1);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange, Function<Request, Reply> handler) throws IOException {
        // Taken first, so that whoever sees the call's effects and then releases cannot be too early.
        CountDownLatch released = nextRelease;
        try (exchange) {
            Reply reply = handler.apply(Request.read(exchange));
            switch (reply.manner()) {
                case SEND -> send(exchange, reply);
                case HANG -> released.await();
                case DROP -> {} // Closing an unanswered exchange closes its connection.
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void send(HttpExchange exchange, Reply reply) throws IOException {
        byte[] body = reply.body().getBytes(UTF_8);
        reply.headers().forEach(exchange.getResponseHeaders()::set);
        exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
        if (body.length > 0) {
            exchange.getResponseBody().write(body);
        }
    }
}
