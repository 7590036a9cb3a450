package dev.waybill.outbox;

import dev.waybill.storage.Database;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Starts the lanes once every route is up, and lets their work finish before the routes go down. */
@Component
class Lanes {
    private static final Logger log = LoggerFactory.getLogger(Lanes.class);

    private final OutboxComponent routes;
    private final LaneRunner.Parts parts;
    private final Database database;
    private final DeadLetters deadLetters;
    private final Duration grace;
    private final List<LaneRunner> runners = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService heartbeat = Executors.newSingleThreadScheduledExecutor();

    Lanes(
            OutboxComponent routes,
            LaneRunner.Parts parts,
            Database database,
            DeadLetters deadLetters,
            @Value("${spring.lifecycle.timeout-per-shutdown-phase}") Duration grace) {
        this.routes = routes;
        this.parts = parts;
        this.database = database;
        this.deadLetters = deadLetters;
        this.grace = grace;
    }

    boolean serves(Lane lane) {
        return routes.lanes().containsKey(lane);
    }

    @EventListener(ApplicationStartedEvent.class)
    @SuppressWarnings("FutureReturnValueIgnored") // The heartbeat catches its own failures and ends with its executor.
    void start() {
        parts.leases().releaseFromLastRun();
        // A restart is one way that new credentials arrive.
        parts.outbox().probePausedLanes();
        parts.table().lanesInUse().stream().filter(lane -> !serves(lane)).forEach(this::abandon);
        routes.lanes().forEach((lane, size) -> runners.add(new LaneRunner(lane, size, routes::deliver, parts)));
        runners.forEach(LaneRunner::start);
        long beat = Math.max(1, parts.settings().lease().toMillis() / 3);
        heartbeat.scheduleWithFixedDelay(this::renewLeases, beat, beat, TimeUnit.MILLISECONDS);
    }

    @EventListener(ContextClosedEvent.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void stop() throws InterruptedException {
        runners.forEach(LaneRunner::stopClaiming);
        long deadline = System.nanoTime() + grace.toNanos();
        try {
            for (LaneRunner runner : runners) {
                runner.drain(deadline);
            }
        } finally {
            heartbeat.shutdownNow();
        }
    }

    /** Work for a partner that has left the configuration would otherwise wait in silence. */
    void abandon(Lane lane) {
        Failure gone = Failure.refused(lane + " is no longer in the configuration");
        for (WorkTable.Row row : parts.table().alive(lane)) {
            database.write(() -> {
                row.work().lockOrder(database);
                parts.table().bury(row.id());
                deadLetters.open(row.id(), row.work(), gone, row.attempts());
            });
        }
    }

    private void renewLeases() {
        try {
            parts.leases().renew();
        } catch (RuntimeException e) {
            log.warn("Cannot renew leases: {}", e.getMessage());
        }
    }
}
