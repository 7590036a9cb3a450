package dev.waybill.proof.torture;

import static dev.waybill.testing.Rig.soon;

import dev.waybill.testing.TestOrder;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Sends orders to any node, and again until one acknowledges them. */
final class Shop implements AutoCloseable {

    private final Nodes nodes;
    private final ExecutorService senders = Executors.newFixedThreadPool(4);
    private final Queue<Sale> acknowledged = new ConcurrentLinkedQueue<>();
    private final Queue<String> wrongAnswers = new ConcurrentLinkedQueue<>();

    Shop(Nodes nodes) {
        this.nodes = nodes;
    }

    CompletableFuture<Void> send(List<Sale> sales) {
        return CompletableFuture.allOf(sales.stream()
                .map(sale -> CompletableFuture.runAsync(() -> send(sale), senders))
                .toArray(CompletableFuture[]::new));
    }

    private void send(Sale sale) {
        soon().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(200))
                .until(() -> isAnswered(sale.order()));
        acknowledged.add(sale);
        if (sale.sentTwice()) {
            isAnswered(sale.order());
        }
    }

    private boolean isAnswered(TestOrder order) {
        try {
            int status = nodes.any().put(order.path(), order.json()).status();
            if (status / 100 != 2 && status != 503) {
                wrongAnswers.add("Order " + order.id + " was answered with " + status);
            }
            return status != 503;
        } catch (UncheckedIOException nodeIsDown) {
            return false;
        }
    }

    List<Sale> acknowledged() {
        return List.copyOf(acknowledged);
    }

    List<String> wrongAnswers() {
        return List.copyOf(wrongAnswers);
    }

    @Override
    public void close() {
        senders.shutdownNow();
    }
}
