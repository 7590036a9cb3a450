package dev.waybill.outbox;

import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Lanes that must not run at full pace: throttled ones, and those whose credentials the partner refuses. */
@Component
class LanePauses {
    /** @param fault why the credentials were refused; null when the lane is only throttled */
    record Pause(Instant resumeAt, @Nullable String fault) {
        boolean isByHand() {
            return resumeAt.equals(NEVER);
        }
    }

    /** No probe ends a pause that a person has asked for. */
    private static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

    private static final Logger log = LoggerFactory.getLogger(LanePauses.class);

    private final Database database;
    private final ApplicationEventPublisher events;

    LanePauses(Database database, ApplicationEventPublisher events) {
        this.database = database;
        this.events = events;
    }

    /** One query, because the dispatcher asks before every claim. */
    Pauses of(Lane lane) {
        List<Pause> wholeLane = new ArrayList<>();
        List<TaskPause> tasks = new ArrayList<>();
        database.sql("""
                SELECT task, resume_at, fault, refusals, succeeded_at, EXISTS (
                    SELECT 1 FROM work w WHERE w.lane = p.lane AND w.task = p.task
                      AND w.refused_at IS NOT NULL AND w.due_at IS NOT NULL) AS has_refused
                FROM task_pauses p WHERE lane = ?
                UNION ALL SELECT NULL, resume_at, fault, 0, NULL, FALSE FROM lane_pauses WHERE lane = ?
                ORDER BY task""", lane.name(), lane.name()).query(row -> {
            String task = row.getString("task");
            Instant resumeAt = Columns.instant(row, "resume_at");
            if (task == null) {
                wholeLane.add(new Pause(resumeAt, row.getString("fault")));
            } else {
                tasks.add(new TaskPause(
                        task,
                        resumeAt,
                        row.getString("fault"),
                        row.getInt("refusals"),
                        Columns.instantOrNull(row, "succeeded_at"),
                        row.getBoolean("has_refused")));
            }
        });
        return new Pauses(wholeLane.isEmpty() ? null : wholeLane.get(0), tasks);
    }

    void throttle(Lane lane, Instant until) {
        database.sql("""
                        INSERT INTO lane_pauses (lane, resume_at) VALUES (?, ?) ON CONFLICT (lane)
                        DO UPDATE SET resume_at = excluded.resume_at WHERE lane_pauses.resume_at < excluded.resume_at""", lane.name(), until.toEpochMilli()).run();
    }

    /** Alerts when the lane was well until now, and not for each probe that fails. */
    void pause(Lane lane, String fault, Instant nextProbe) {
        lock(lane);
        Pause before = of(lane).wholeLane();
        boolean known = before != null && before.fault != null;
        throttle(lane, nextProbe);
        database.sql("UPDATE lane_pauses SET fault = ? WHERE lane = ?", fault, lane.name())
                .run();
        if (!known) {
            alert(lane, fault);
        }
    }

    /** Keeps nodes from raising the same alert together. */
    void lock(Lane lane) {
        database.lock("lane " + lane);
    }

    void alert(Lane lane, String fault) {
        log.error("{} has paused work, and keeps it: {}", lane, fault);
        events.publishEvent(new OutboxEvent.LanePaused(lane, fault));
    }

    /** Follows the end of a fault, which need not have been the lane's only one. */
    void announceIfWell(Lane lane) {
        if (!of(lane).hasFault()) {
            log.info("{} is working again", lane);
            events.publishEvent(new OutboxEvent.LaneResumed(lane));
        }
    }

    void pauseByHand(Lane lane, String by) {
        database.write(() -> {
            lock(lane);
            database.sql("DELETE FROM lane_pauses WHERE lane = ?", lane.name()).run();
            pause(lane, "Paused by " + by, NEVER);
        });
    }

    /** Ends the pause that a probe set out under, unless it has been renewed since. */
    void resume(Lane lane, Pause pause) {
        database.write(() -> {
            lock(lane);
            int ended = database.sql(
                            "DELETE FROM lane_pauses WHERE lane = ? AND resume_at = ?",
                            lane.name(),
                            pause.resumeAt.toEpochMilli())
                    .update();
            if (ended == 1 && pause.fault != null) {
                announceIfWell(lane);
            }
        });
    }

    void probeNow(Instant now) {
        database.sql(
                        "UPDATE lane_pauses SET resume_at = ? WHERE fault IS NOT NULL AND resume_at < ?",
                        now.toEpochMilli(),
                        NEVER.toEpochMilli())
                .run();
    }
}
