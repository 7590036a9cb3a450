package dev.waybill.outbox;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Runs one lane on this node: one thread claims what is due, and the lane's own workers carry it out. */
final class LaneRunner {
    /** What all lanes share. */
    @Component
    record Parts(
            Leases leases,
            WorkTable table,
            LanePauses pauses,
            Wakeups wakeups,
            Outbox outbox,
            FailedAttempts failures,
            OutboxSettings settings,
            LaneActivity activity,
            Clock clock) {}

    private static final Logger log = LoggerFactory.getLogger(LaneRunner.class);

    private final Lane lane;
    private final int size;
    private final Consumer<Attempt> routes;
    private final Parts parts;
    private final ExecutorService workers;
    private final Thread dispatcher;
    private final AtomicInteger busy = new AtomicInteger();
    private volatile boolean running = true;

    LaneRunner(Lane lane, int size, Consumer<Attempt> routes, Parts parts) {
        this.lane = lane;
        this.size = size;
        this.routes = routes;
        this.parts = parts;
        CustomizableThreadFactory threads = new CustomizableThreadFactory(lane + "-");
        threads.setDaemon(true);
        workers = Executors.newFixedThreadPool(size, threads);
        dispatcher = threads.newThread(this::dispatchUntilStopped);
    }

    void start() {
        dispatcher.start();
    }

    void stopClaiming() {
        running = false;
        parts.wakeups.wake(lane);
    }

    /** Work that is still running at the deadline is left to its lease, as after a crash. */
    void drain(long deadlineNanos) throws InterruptedException {
        TimeUnit.NANOSECONDS.timedJoin(dispatcher, deadlineNanos - System.nanoTime());
        workers.shutdown();
        if (!workers.awaitTermination(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
            log.warn("{} still has work in flight; it resumes at the next start", lane);
        }
    }

    private void dispatchUntilStopped() {
        try {
            while (running) {
                Duration idle = parts.settings.tick();
                try {
                    idle = Collections.min(List.of(idle, dispatch()));
                } catch (RuntimeException e) {
                    log.warn("{} cannot claim work: {}", lane, e.getMessage());
                }
                parts.wakeups.await(lane, idle);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Starts what it can, and returns how long until there may be more. */
    private Duration dispatch() {
        // Read first: a worker that frees its place has by then committed any pause it caused.
        int occupied = busy.get();
        Instant now = parts.clock.instant();
        LanePauses.Pause pause = parts.pauses.of(lane).orElse(null);
        if (pause != null && pause.resumeAt().isAfter(now)) {
            return Duration.between(now, pause.resumeAt()).plusMillis(1);
        }
        // After a pause, one piece of work goes ahead as a probe.
        int free = (pause == null ? size : 1) - occupied;
        if (free > 0) {
            for (Attempt attempt : parts.leases.claim(lane, free)) {
                busy.incrementAndGet();
                workers.execute(() -> run(attempt, pause));
            }
        }
        return parts.table
                .nextDueAfter(lane, now)
                .map(due -> Duration.between(now, due).plusMillis(1))
                .orElse(parts.settings.tick());
    }

    private void run(Attempt attempt, LanePauses.@Nullable Pause probing) {
        MDC.put("order", Objects.toString(attempt.work().order(), ""));
        try {
            carryOut(attempt);
            Failure failure = attempt.failure();
            parts.activity.record(lane, failure);
            if (probing != null
                    && (probing.fault() == null || failure == null || failure.kind() == Failure.Kind.REFUSED)) {
                parts.pauses.resume(lane, probing);
            }
        } catch (RuntimeException e) {
            log.error("Could not record an outcome in {}; the work resumes when its lease ends", lane, e);
        } finally {
            MDC.remove("order");
            parts.leases.letGo(attempt);
            busy.decrementAndGet();
            parts.wakeups.wake(lane);
        }
    }

    private void carryOut(Attempt attempt) {
        try {
            routes.accept(attempt);
            if (!attempt.isSettled() && attempt.failure() == null) {
                parts.outbox.finish(attempt, () -> {});
            }
        } catch (RuntimeException notHandledByTheRoute) {
            parts.failures.record(attempt, notHandledByTheRoute);
        }
    }
}
