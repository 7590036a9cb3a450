package dev.waybill.proof.torture;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Places orders, then follows each one's script while later orders and mishaps go on. */
final class Shop implements AutoCloseable {

    private final ExecutorService senders = Executors.newFixedThreadPool(4);
    private final ScheduledExecutorService staff = Executors.newScheduledThreadPool(4);
    private final Queue<Sale> acknowledged = new ConcurrentLinkedQueue<>();
    private final Map<Sale, String> unfinished = new ConcurrentHashMap<>();

    /** Completes once the orders are placed. */
    CompletableFuture<Void> send(List<Sale> sales, Scripts scripts) {
        return CompletableFuture.allOf(sales.stream()
                .map(sale -> CompletableFuture.runAsync(() -> place(sale, scripts), senders))
                .toArray(CompletableFuture[]::new));
    }

    private void place(Sale sale, Scripts scripts) {
        List<Step> script = scripts.prepare(sale);
        scripts.caller().put(sale, sale.asPlaced());
        acknowledged.add(sale);
        follow(sale, script);
    }

    private void follow(Sale sale, List<Step> steps) {
        if (steps.isEmpty()) {
            unfinished.remove(sale);
            return;
        }
        Step next = steps.get(0);
        unfinished.put(sale, "is still waiting for " + next.waitsFor());
        try {
            if (next.isDue().getAsBoolean()) {
                next.action().run();
                follow(sale, steps.subList(1, steps.size()));
            } else {
                var unused = staff.schedule(() -> follow(sale, steps), 500, TimeUnit.MILLISECONDS);
            }
        } catch (RuntimeException e) {
            unfinished.put(sale, "could not be followed: " + e);
        }
    }

    List<Sale> acknowledged() {
        return List.copyOf(acknowledged);
    }

    /** The orders whose scripts have not ended, each with why. */
    List<String> unfinished() {
        return unfinished.entrySet().stream()
                .map(entry -> "Order " + entry.getKey() + " " + entry.getValue())
                .toList();
    }

    @Override
    public void close() {
        senders.shutdownNow();
        staff.shutdownNow();
    }
}
