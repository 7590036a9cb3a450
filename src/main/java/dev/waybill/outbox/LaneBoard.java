package dev.waybill.outbox;

import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** How each lane is doing, for people and for Prometheus; and the switch that pauses one. */
@Component
public class LaneBoard {
    /**
     * @param backlog all unfinished work but dead letters
     * @param waitingSince of the oldest work that is due or has failed; a timer that has yet to run out is not waiting
     * @param pausedUntil when the lane next tries, if it is throttled or its credentials are refused
     * @param fault why the lane, or some of its work, is paused
     */
    public record LaneView(
            Lane lane,
            @Nullable String partner,
            int workers,
            long backlog,
            long retrying,
            long deadLetters,
            @Nullable Instant waitingSince,
            @Nullable Instant nextDueAt,
            @Nullable Instant lastSuccessAt,
            @Nullable Instant pausedUntil,
            boolean pausedByHand,
            @Nullable String fault,
            List<PausedTask> pausedTasks) {}

    /**
     * @param fault the partner's last refusal; null if the task is only waiting for the rate limit
     * @param refused how many pieces of its work the partner refuses
     * @param pausedUntil null while the rest of its work goes ahead
     */
    public record PausedTask(
            String task,
            @Nullable String fault,
            long refused,
            @Nullable Instant pausedUntil) {}

    private final OutboxComponent routes;
    private final LanePauses pauses;
    private final TaskPauses tasks;
    private final WorkTable table;
    private final LaneActivity activity;
    private final Wakeups wakeups;
    private final Database database;
    private final MeterRegistry meters;
    private final Clock clock;

    LaneBoard(
            OutboxComponent routes,
            LanePauses pauses,
            TaskPauses tasks,
            WorkTable table,
            LaneActivity activity,
            Wakeups wakeups,
            Database database,
            MeterRegistry meters,
            Clock clock) {
        this.routes = routes;
        this.pauses = pauses;
        this.tasks = tasks;
        this.table = table;
        this.activity = activity;
        this.wakeups = wakeups;
        this.database = database;
        this.meters = meters;
        this.clock = clock;
    }

    public List<LaneView> all() {
        return routes.lanes().keySet().stream()
                .sorted(Comparator.comparing(Lane::name))
                .map(this::view)
                .toList();
    }

    public LaneView view(Lane lane) {
        Pauses all = pauses.of(lane);
        List<PausedTask> pausedTasks = pausedTasks(lane, all);
        Optional<LanePauses.Pause> pause = Optional.ofNullable(all.wholeLane());
        boolean byHand = pause.filter(LanePauses.Pause::isByHand).isPresent();
        Instant lastSuccess = activity.lastSuccess(lane).orElse(null);
        return database.sql("""
                SELECT count(due_at) AS backlog, count(*) - count(due_at) AS dead, min(due_at) AS next_due,
                  count(CASE WHEN due_at IS NOT NULL AND attempts > 0 THEN 1 END) AS retrying,
                  min(CASE WHEN due_at IS NOT NULL AND attempts > 0 THEN created_at WHEN due_at <= ? THEN due_at END) AS waiting_since
                FROM work WHERE lane = ?""", clock.millis(), lane.name())
                .query((row, n) -> new LaneView(
                        lane,
                        lane.partner(),
                        routes.lanes().getOrDefault(lane, 0),
                        row.getLong("backlog"),
                        row.getLong("retrying"),
                        row.getLong("dead"),
                        Columns.instantOrNull(row, "waiting_since"),
                        Columns.instantOrNull(row, "next_due"),
                        lastSuccess,
                        byHand ? null : pause.map(LanePauses.Pause::resumeAt).orElse(null),
                        byHand,
                        all.fault(),
                        pausedTasks))
                .single();
    }

    private List<PausedTask> pausedTasks(Lane lane, Pauses all) {
        Instant now = clock.instant();
        return all.tasks().stream()
                .filter(task -> task.fault() != null || task.isWaiting(now))
                .map(task -> new PausedTask(
                        task.task(),
                        task.fault(),
                        table.countRefused(lane, task.task()),
                        task.isWaiting(now) ? task.resumeAt() : null))
                .toList();
    }

    /** Work in flight finishes, and the rest is kept. It lasts across restarts. */
    public void pause(Lane lane, String by) {
        pauses.pauseByHand(lane, by);
    }

    /** Refused work is tried at once, and its fault stands until it gets through. */
    public void resume(Lane lane) {
        Optional.ofNullable(pauses.of(lane).wholeLane()).ifPresent(pause -> pauses.resume(lane, pause));
        tasks.probeNow(lane, clock.instant());
        wakeups.wake(lane);
    }

    @EventListener(ApplicationStartedEvent.class)
    void registerGauges() {
        for (Lane lane : routes.lanes().keySet()) {
            gauge("waybill.backlog", lane, LaneView::backlog);
            gauge(
                    "waybill.backlog.age.seconds",
                    lane,
                    view -> view.waitingSince == null
                            ? 0
                            : Duration.between(view.waitingSince, clock.instant())
                                    .toSeconds());
            gauge("waybill.dead.letters", lane, LaneView::deadLetters);
            gauge("waybill.paused", lane, view -> view.fault == null ? 0 : 1);
        }
    }

    private void gauge(String name, Lane lane, ToLongFunction<LaneView> figure) {
        Gauge.builder(name, () -> figure.applyAsLong(view(lane)))
                .tag("partner", lane.name())
                .register(meters);
    }
}
