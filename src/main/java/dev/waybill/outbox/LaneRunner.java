package dev.waybill.outbox;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
            TaskPauses tasks,
            OutboxComponent endpoints,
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
    private final Places places;
    private final WorkPicker picker;
    private final PauseEndings endings;
    private final Set<String> probedTasks = ConcurrentHashMap.newKeySet();
    private volatile boolean running = true;

    LaneRunner(Lane lane, int size, Consumer<Attempt> routes, Parts parts) {
        this.lane = lane;
        this.size = size;
        this.routes = routes;
        this.parts = parts;
        CustomizableThreadFactory threads = new CustomizableThreadFactory(lane + "-");
        threads.setDaemon(true);
        places = new Places(size, () -> parts.wakeups.wake(lane));
        endings = new PauseEndings(parts.settings.probeInterval());
        picker = new WorkPicker(lane, parts.endpoints.yieldingTasks(lane), parts.table);
        // The places are the bound: a worker that has stepped aside still has its thread.
        workers = Executors.newCachedThreadPool(threads);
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
        int occupied = places.taken();
        Set<String> probing = Set.copyOf(probedTasks);
        Instant now = parts.clock.instant();
        Pauses pauses = parts.pauses.of(lane);
        endings.due(pauses.tasks(), now).forEach(task -> parts.tasks.end(lane, task));
        LanePauses.Pause pause = pauses.wholeLane();
        if (pause != null && pause.resumeAt().isAfter(now)) {
            return Duration.between(now, pause.resumeAt()).plusMillis(1);
        }
        // After a pause, one piece of work goes ahead as a probe.
        int free = (pause == null ? size : 1) - occupied;
        if (free > 0) {
            parts.leases
                    .claim(lane, picker.pick(free, pauses.tasks(), probing, now))
                    .forEach(attempt -> begin(attempt, pauses));
        }
        return Stream.concat(
                        parts.table.nextDueAfter(lane, now).stream(),
                        pauses.tasks().stream().map(TaskPause::resumeAt).filter(now::isBefore))
                .min(Comparator.naturalOrder())
                .map(due -> Duration.between(now, due).plusMillis(1))
                .orElse(parts.settings.tick());
    }

    private void begin(Attempt attempt, Pauses pauses) {
        String task = attempt.work().task();
        boolean probesTask = pauses.task(task).filter(TaskPause::isClosed).isPresent();
        if (probesTask) {
            probedTasks.add(task);
        }
        places.reserve();
        workers.execute(() -> {
            places.enter();
            try {
                run(attempt, pauses);
            } finally {
                if (probesTask) {
                    probedTasks.remove(task);
                }
                places.leave();
            }
        });
    }

    private void run(Attempt attempt, Pauses pauses) {
        MDC.put("order", Objects.toString(attempt.work().order(), ""));
        try {
            carryOut(attempt);
            parts.activity.record(lane, attempt.failure());
            liftPauses(attempt, pauses);
        } catch (RuntimeException e) {
            log.error("Could not record an outcome in {}; the work resumes when its lease ends", lane, e);
        } finally {
            MDC.remove("order");
            parts.leases.letGo(attempt);
        }
    }

    /** @param pauses as they were when the attempt set out */
    private void liftPauses(Attempt attempt, Pauses pauses) {
        Failure failure = attempt.failure();
        LanePauses.Pause probed = pauses.wholeLane();
        boolean reachedPartner = failure == null || failure.kind() == Failure.Kind.REFUSED || failure.isForbidden();
        if (probed != null && (probed.fault() == null || reachedPartner)) {
            parts.pauses.resume(lane, probed);
        }
        if (attempt.gotThrough()) {
            pauses.task(attempt.work().task())
                    .ifPresent(task -> parts.tasks.succeeded(lane, task, parts.clock.instant()));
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
