package dev.waybill.outbox;

import dev.waybill.storage.Database;
import java.time.Duration;
import java.time.Instant;
import org.springframework.stereotype.Component;

/** Keeps a 401 or 403 to the work that met it, and closes a task only when everything that it sends is refused. */
@Component
class TaskPauses {
    private static final Duration LONGEST_REFUSAL = Duration.ofDays(1);
    private static final Duration SUCCESS_PRECISION = Duration.ofMinutes(1);
    private static final Duration SAME_INCIDENT = Duration.ofHours(1);

    private final Database database;
    private final WorkTable table;
    private final LanePauses lanes;
    private final OutboxSettings settings;

    TaskPauses(Database database, WorkTable table, LanePauses lanes, OutboxSettings settings) {
        this.database = database;
        this.table = table;
        this.lanes = lanes;
        this.settings = settings;
    }

    void throttle(Work work, Instant until) {
        database.sql("""
                INSERT INTO task_pauses (lane, task, resume_at, refusals) VALUES (?, ?, ?, 0) ON CONFLICT (lane, task)
                DO UPDATE SET resume_at = excluded.resume_at WHERE task_pauses.resume_at < excluded.resume_at""", work.lane().name(), work.task(), until.toEpochMilli()).run();
    }

    /** Work that is refused again does not count again, so a few bad orders never close their task. */
    void refuse(Attempt attempt, String fault, Instant now) {
        Work work = attempt.work();
        lanes.lock(work.lane());
        boolean news = !lanes.of(work.lane()).hasFault() || spreadsToOrders(work, now);
        table.markRefused(attempt.workId(), now);
        int refusals = database.sql("""
                INSERT INTO task_pauses (lane, task, resume_at, fault, refusals) VALUES (?, ?, 0, ?, ?) ON CONFLICT (lane, task)
                DO UPDATE SET fault = excluded.fault, refusals = task_pauses.refusals + excluded.refusals RETURNING refusals""", work.lane().name(), work.task(), fault, attempt.refusedAt() == null ? 1 : 0)
                .query(Integer.class)
                .single();
        if (refusals >= TaskPause.REFUSALS_TO_CLOSE) {
            throttle(work, now.plus(settings.probeInterval()));
        }
        if (news) {
            lanes.alert(work.lane(), fault);
        }
    }

    /** Whether the partner has refused this work for a day in which it took other work of the task. */
    boolean isSingledOut(Attempt attempt, Instant now) {
        Instant dayAgo = now.minus(LONGEST_REFUSAL);
        Instant since = attempt.refusedAt();
        return since != null
                && since.isBefore(dayAgo)
                && database.sql(
                                "SELECT 1 FROM task_pauses WHERE lane = ? AND task = ? AND succeeded_at > ?",
                                attempt.work().lane().name(),
                                attempt.work().task(),
                                dayAgo.toEpochMilli())
                        .hasRows();
    }

    /** Opens the task. It seldom writes, so that one refused order does not tax every other. */
    void succeeded(Lane lane, TaskPause pause, Instant now) {
        Instant last = pause.succeededAt();
        if (pause.fault() != null
                && (pause.refusals() > 0
                        || last == null
                        || last.plus(SUCCESS_PRECISION).isBefore(now))) {
            database.write(
                    () -> database.sql("""
                    UPDATE task_pauses SET resume_at = CASE WHEN refusals >= ? THEN 0 ELSE resume_at END,
                      refusals = 0, succeeded_at = ? WHERE lane = ? AND task = ?""", TaskPause.REFUSALS_TO_CLOSE, now.toEpochMilli(), lane.name(), pause.task())
                            .run());
        }
    }

    /** Forgets a pause that is over, however its refused work ended: done, withdrawn or as a dead letter. */
    void end(Lane lane, TaskPause pause) {
        database.write(() -> {
            lanes.lock(lane);
            // It may have been renewed since it was read.
            if (lanes.of(lane).task(pause.task()).filter(pause::equals).isPresent()) {
                database.sql("DELETE FROM task_pauses WHERE lane = ? AND task = ?", lane.name(), pause.task())
                        .run();
                if (pause.fault() != null) {
                    lanes.announceIfWell(lane);
                }
            }
        });
    }

    /** Refused work is tried again at once. */
    void probeNow(Lane lane, Instant now) {
        database.write(() -> {
            database.sql("UPDATE task_pauses SET resume_at = 0 WHERE lane = ? AND fault IS NOT NULL", lane.name())
                    .run();
            table.bringRefusedForward(lane, now);
        });
    }

    void probeAllNow(Instant now) {
        database.sql("SELECT DISTINCT lane FROM task_pauses WHERE fault IS NOT NULL ORDER BY lane")
                .query(String.class)
                .list()
                .forEach(lane -> probeNow(new Lane(lane), now));
    }

    /** Staff who have long put up with a refused stock pull must still hear when orders stop too. */
    private boolean spreadsToOrders(Work work, Instant now) {
        return work.order() != null && table.onlyChoresRefusedSince(work.lane(), now.minus(SAME_INCIDENT));
    }
}
