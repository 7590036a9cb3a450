package dev.waybill.outbox;

import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.time.Instant;
import java.util.Optional;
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

    Optional<Pause> of(Lane lane) {
        return database.sql("SELECT * FROM lane_pauses WHERE lane = ?", lane.name())
                .query((row, n) -> new Pause(Columns.instant(row, "resume_at"), row.getString("fault")))
                .optional();
    }

    void throttle(Lane lane, Instant until) {
        database.sql("""
                        INSERT INTO lane_pauses (lane, resume_at) VALUES (?, ?) ON CONFLICT (lane)
                        DO UPDATE SET resume_at = excluded.resume_at WHERE lane_pauses.resume_at < excluded.resume_at""", lane.name(), until.toEpochMilli()).run();
    }

    /** Alerts when the lane was well until now, and not for each probe that fails. */
    void pause(Lane lane, String fault, Instant nextProbe) {
        database.lock("lane " + lane);
        boolean known = of(lane).map(Pause::fault).isPresent();
        throttle(lane, nextProbe);
        database.sql("UPDATE lane_pauses SET fault = ? WHERE lane = ?", fault, lane.name())
                .run();
        if (!known) {
            log.error("{} is paused and keeps its work: {}", lane, fault);
            events.publishEvent(new OutboxEvent.LanePaused(lane, fault));
        }
    }

    void pauseByHand(Lane lane, String by) {
        database.write(() -> {
            database.sql("DELETE FROM lane_pauses WHERE lane = ?", lane.name()).run();
            pause(lane, "Paused by " + by, NEVER);
        });
    }

    /** Ends the pause that a probe set out under, unless it has been renewed since. */
    void resume(Lane lane, Pause pause) {
        database.write(() -> {
            int ended = database.sql(
                            "DELETE FROM lane_pauses WHERE lane = ? AND resume_at = ?",
                            lane.name(),
                            pause.resumeAt.toEpochMilli())
                    .update();
            if (ended == 1 && pause.fault != null) {
                log.info("{} is working again", lane);
                events.publishEvent(new OutboxEvent.LaneResumed(lane));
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
